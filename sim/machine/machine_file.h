#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/machine/description.h"

namespace crtsim {

/// A machine that comes with the program, as a commented file in presets/.
struct Preset {
  std::string name;
  std::string_view text;
};
std::vector<Preset> machine_presets();

/// Reads a machine file: TOML in any encoding that decode_text reads, with keys in any case, and
/// values that need no quotes. Throws InputError.
MachineDescription parse_machine(std::string_view bytes, const std::string& name);

/// A preset by name, or else a file. "" and "default" are the default machine.
MachineDescription load_machine(const std::string& name_or_path);

/// A machine file with every key, each under a comment that says what it means.
std::string to_machine_file(const MachineDescription& machine);

}  // namespace crtsim
