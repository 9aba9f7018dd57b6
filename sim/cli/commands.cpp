#include "sim/cli/command.h"

namespace crtsim::cli {

// Each is defined in the file of its name.
Command steps_command();
Command verify_command();

std::vector<Command> commands() {
  std::vector<Command> all;
  all.push_back(steps_command());
  all.push_back(verify_command());
  return all;
}

}  // namespace crtsim::cli
