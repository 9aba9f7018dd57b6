# Puts the source that a user's engine is built with into the program, which then needs no checkout.
set(embedded "")
foreach(path
    hw/starter/my_line.sv
    models/engine/engine.h models/engine/verilated_engine.h models/signal/probe.h
    sim/verify/plugin/engine.cpp.in sim/verify/plugin/hooks.h sim/verify/plugin/runtime.cpp.in)
  file(READ ${PROJECT_SOURCE_DIR}/${path} text)
  string(APPEND embedded "{\"${path}\", R\"embedded(${text})embedded\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${path})
endforeach()
file(CONFIGURE OUTPUT embedded/embedded_files.inc CONTENT "@embedded@" @ONLY)
set_source_files_properties(verify/user_engine.cpp PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/embedded)
