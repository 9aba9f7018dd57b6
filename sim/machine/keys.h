#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "firmware/source/input_error.h"
#include "sim/machine/description.h"

namespace crtsim {

/// A key's value. "auto" is a string.
using KeyValue = std::variant<bool, std::int64_t, double, std::string>;

/// One setting of a machine. Files, --set, --vary, `crtsim machine` and the report all read the
/// table of these.
struct Key {
  std::string name;
  std::string help;
  std::string accepts;  ///< "sram, dram or vram"
  /// Returns false if the text is not among what it accepts.
  std::function<bool(MachineDescription&, const std::string&)> set;
  std::function<KeyValue(const MachineDescription&)> get;
};

const std::vector<Key>& machine_keys();

// These throw InputError.

/// The key of a name in any case.
const Key& find_key(std::string_view name, const SourceLocation& where = {});

void set_key(MachineDescription& machine, std::string_view name, std::string_view value,
             const SourceLocation& where = {});

/// The same for "memory.kind=dram".
void apply_setting(MachineDescription& machine, std::string_view setting);

/// A value as `Key::set` reads it.
std::string to_string(const KeyValue& value);

}  // namespace crtsim
