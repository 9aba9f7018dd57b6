# Two testbenches that link the monitor. With crtsim installed: cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.25)
project(monitor_example LANGUAGES C CXX)

if(NOT TARGET crtsim::crtsim)
  find_package(crtsim REQUIRED)
endif()
find_package(verilator REQUIRED)

add_executable(systemc_bench systemc_bench.cpp)
target_link_libraries(systemc_bench PRIVATE crtsim::crtsim)

# A library of its own: CMake waits for all that a Verilated target links before it can reconfigure.
add_library(vga STATIC)
verilate(vga SOURCES vga.v PREFIX Vvga DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/vga OPT_GLOBAL -O0)
set_target_properties(vga PROPERTIES SYSTEM ON)

add_executable(verilator_bench verilator_bench.cpp)
target_link_libraries(verilator_bench PRIVATE vga crtsim::crtsim)
