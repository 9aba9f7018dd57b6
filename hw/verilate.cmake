# Script: Verilates the module TOP as the class MODEL, and gathers its C++ in OUT/MODEL_all.h.
# The engine's wrapper includes that file, so that the compiler sees a whole clock at once.
set(folder ${OUT}/${MODEL})
file(REMOVE_RECURSE ${folder})
file(MAKE_DIRECTORY ${folder})
execute_process(
  COMMAND ${VERILATOR} --cc -O3 --x-assign fast --prefix ${MODEL} --Mdir ${folder} ${FLAGS}
          -y rtl probes.vlt rtl/${TOP}.sv
  WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}
  COMMAND_ERROR_IS_FATAL ANY)
file(GLOB sources RELATIVE ${OUT} ${folder}/*.cpp)
list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"\n")
file(WRITE ${OUT}/${MODEL}_all.h ${sources})
