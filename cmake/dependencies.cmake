# Every library comes from the system; debian-packages.txt names the packages.

include(${CMAKE_CURRENT_LIST_DIR}/libraries.cmake)
find_package(CLI11 REQUIRED)
find_package(verilator REQUIRED)

# The FST reader and writer come as source with Verilator.
set(fst ${VERILATOR_ROOT}/include/gtkwave)
add_library(crtsim_fst STATIC ${fst}/fstapi.c ${fst}/lz4.c ${fst}/fastlz.c)
target_include_directories(crtsim_fst SYSTEM PUBLIC $<BUILD_INTERFACE:${fst}>)
target_compile_definitions(crtsim_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
# It stores through unaligned pointers, which is not for our UBSan run to judge.
target_compile_options(crtsim_fst PRIVATE -O2 -w -fno-sanitize=undefined)
target_link_libraries(crtsim_fst PUBLIC ZLIB::ZLIB)
