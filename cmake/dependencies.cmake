# Every library comes from the system; debian-packages.txt names the packages.

find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)
# Debian builds libsystemc as C++17, and its link-time check wants to be told so.
set_property(TARGET PkgConfig::SystemC APPEND PROPERTY
             INTERFACE_COMPILE_DEFINITIONS SC_CPLUSPLUS=201703L)
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET libxxhash)

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(verilator REQUIRED)
find_package(ZLIB REQUIRED)

# The FST reader and writer come as source with Verilator.
set(fst ${VERILATOR_ROOT}/include/gtkwave)
add_library(crtsim_fst STATIC ${fst}/fstapi.c ${fst}/lz4.c ${fst}/fastlz.c)
target_include_directories(crtsim_fst SYSTEM PUBLIC $<BUILD_INTERFACE:${fst}>)
target_compile_definitions(crtsim_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(crtsim_fst PRIVATE -O2 -w)
target_link_libraries(crtsim_fst PUBLIC ZLIB::ZLIB)
