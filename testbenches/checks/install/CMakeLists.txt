# A user's project that links the installed library.
cmake_minimum_required(VERSION 3.25)
project(user CXX)

find_package(crtsim 0.1 REQUIRED)
foreach(program frames own_sc_main)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE crtsim::crtsim)
endforeach()
