file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(crtsim_models STATIC ${sources})
crtsim_own_code(crtsim_models)
target_link_libraries(crtsim_models
  PUBLIC crtsim_firmware crtsim_hw PkgConfig::SystemC
  PRIVATE fmt::fmt)
