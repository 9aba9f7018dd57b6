cmake_minimum_required(VERSION 3.25)
project(crtsim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Cycle-level simulator of CRT and raster display hardware")

option(CRTSIM_TESTS "Build the tests and the benchmark" ON)
option(CRTSIM_UNITY "Compile each subsystem as one file" ON)
option(CRTSIM_SANITIZE "Build with ASan and UBSan, and build the fuzzers (needs Clang)" OFF)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

add_subdirectory(hw)
add_subdirectory(firmware)
add_subdirectory(models)
add_subdirectory(sim)
include(cmake/install.cmake)

if(CRTSIM_TESTS)
  enable_testing()
  add_subdirectory(testbenches)
endif()
