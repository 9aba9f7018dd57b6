file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(crtsim_firmware STATIC ${sources})
crtsim_own_code(crtsim_firmware)
target_link_libraries(crtsim_firmware PRIVATE fmt::fmt PNG::PNG)
