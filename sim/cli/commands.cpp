#include "sim/cli/command.h"

namespace crtsim::cli {

Command run_command();
Command asm_command();
Command disasm_command();
Command import_command();
Command steps_command();
Command verify_command();
Command machine_command();
Command timing_command();
Command modes_command();
Command sweep_command();
Command monitor_command();
Command view_command();

std::vector<Command> commands() {
  return {
      run_command(),      //
      asm_command(),      //
      disasm_command(),   //
      import_command(),   //
      steps_command(),    //
      verify_command(),   //
      timing_command(),   //
      modes_command(),    //
      sweep_command(),    //
      view_command(),     //
      monitor_command(),  //
      machine_command(),  //
  };
}

}  // namespace crtsim::cli
