#include <fmt/core.h>

#include <memory>

#include "sim/cli/machine_flags.h"
#include "sim/machine/config.h"
#include "sim/machine/machine_file.h"

namespace crtsim::cli {

Command machine_command() {
  struct Choices {
    MachineFlags machine;
    bool resolved = false;
  };
  const auto chosen = std::make_shared<Choices>();
  return {
      .name = "machine",
      .summary = "Print a machine file with every key and what it means",
      .examples = {"crtsim machine > mine.toml", "crtsim machine --machine vga --resolved"},
      .options = chosen->machine.among(
          {}, {{"--resolved", "", "Put in what each auto stands for", &chosen->resolved}}),
      .run =
          [chosen] {
            const MachineDescription machine = chosen->machine.describe();
            const MachineConfig config = configure(machine);
            fmt::print("{}", to_machine_file(chosen->resolved ? config.keys : machine));
            return kSuccess;
          },
  };
}

}  // namespace crtsim::cli
