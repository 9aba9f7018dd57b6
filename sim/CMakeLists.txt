# The library, and the command line (cli/) as a thin shell over it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp)
list(REMOVE_ITEM sources ${cli_sources})

add_library(crtsim_sim STATIC ${sources})
crtsim_own_code(crtsim_sim)
include(verify/embed.cmake)
target_link_libraries(crtsim_sim
  PUBLIC crtsim_models
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus
          PkgConfig::xxHash crtsim_fst ${CMAKE_DL_LIBS})

add_executable(crtsim ${cli_sources})
crtsim_own_code(crtsim)
target_compile_definitions(crtsim PRIVATE CRTSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(crtsim PRIVATE crtsim_sim CLI11::CLI11 fmt::fmt)
set_target_properties(crtsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
