# Language level, warnings and the compiler cache.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  # With a base directory, every checkout of the project shares one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

# The sanitize preset: everything under ASan and UBSan.
if(CRTSIM_SANITIZE)
  add_compile_options(-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all
                      -D_GLIBCXX_ASSERTIONS)
  # SystemC 2.3.4 tells ASan wrong stack bounds as it switches threads, so checks of the stack
  # give false alarms, as does the search for leaks, which the scripts turn off. The standard
  # library's assertions and UBSan still check the arrays on the stack.
  add_compile_options("SHELL:-mllvm -asan-stack=0")
  # The compiler's warnings are the default build's business.
  add_compile_options(-w)
  add_link_options(-fsanitize=address,undefined)
endif()

# Marks a target as our own code: includes start at the project root, and GCC's warnings are
# errors.
function(crtsim_own_code target)
  crtsim_group_sources(${target})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Werror)
    # GCC 12 sees an overlap in "literal" + std::string (its bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# With CRTSIM_UNITY, compiles the sources of each subsystem as one file. Most of the time of the
# compiler and of clang-tidy goes in the libraries' headers, which are then read once for each.
function(crtsim_group_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CRTSIM_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REGEX MATCH "^(testbenches/sim|[^/]+)(/[^/]+)?" subsystem ${folder})
    string(MAKE_C_IDENTIFIER ${subsystem} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
