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
  add_link_options(-fsanitize=address,undefined)
endif()

# Marks a target as our own code: includes start at the project root, and GCC's warnings are
# errors.
function(crtsim_own_code target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Werror)
    # GCC 12 sees an overlap in "literal" + std::string (its bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()
