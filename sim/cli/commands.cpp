#include "sim/cli/command.h"

namespace crtsim::cli {

// Each is defined in the file of its name.

std::vector<Command> commands() {
  std::vector<Command> all;
  return all;
}

}  // namespace crtsim::cli
