# find_package(crtsim) gives the target crtsim::crtsim.
include(${CMAKE_CURRENT_LIST_DIR}/libraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/crtsimTargets.cmake)
