# Compiles the font data into the library, as the table that font_files.h declares.

set(hershey_names futural futuram timesr timesi scripts gothiceng)
find_path(HERSHEY_FONTS futural.jhf PATH_SUFFIXES share/hershey-fonts
          DOC "The folder of the Hershey .jhf files (Debian: hershey-fonts-data)" REQUIRED)
list(TRANSFORM hershey_names REPLACE ".+" "${HERSHEY_FONTS}/\\0.jhf" OUTPUT_VARIABLE font_files)
list(APPEND font_files ${CMAKE_CURRENT_LIST_DIR}/cp437.hex ${CMAKE_CURRENT_LIST_DIR}/NOTICE)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${font_files})

set(font_cases "")
foreach(file IN LISTS font_files)
  cmake_path(GET file FILENAME name)
  file(READ ${file} text)
  string(APPEND font_cases "  if (name == \"${name}\") return R\"font(${text})font\";\n")
endforeach()

set(font_source ${CMAKE_CURRENT_BINARY_DIR}/font_files.cpp)
file(CONFIGURE OUTPUT ${font_source} @ONLY CONTENT [[
#include "firmware/fonts/font_files.h"

std::string_view crtsim::font_file(std::string_view name) {
@font_cases@  return {};
}
]])
