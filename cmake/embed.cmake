# crtsim_embed(TARGET FUNCTION FILE...) compiles text files into a target, so that the program needs
# no checkout. It defines `EmbeddedFiles crtsim::FUNCTION()`: see firmware/source/embedded_file.h.
# A file of the project is named by its path from the root, and any other by its file name.
function(crtsim_embed target function)
  set(entries "")
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    cmake_path(IS_PREFIX PROJECT_SOURCE_DIR ${file} is_ours)
    if(is_ours)
      cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE name)
    else()
      cmake_path(GET file FILENAME name)
    endif()
    file(READ ${file} text)
    string(APPEND entries "      {\"${name}\", R\"embedded(${text})embedded\"sv},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()

  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "firmware/source/embedded_file.h"

namespace crtsim {
EmbeddedFiles @function@() {
  using namespace std::string_view_literals;
  static constexpr EmbeddedFile kFiles[] = {
@entries@  };
  return kFiles;
}
}
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
