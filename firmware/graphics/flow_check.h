#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "firmware/graphics/settings.h"

namespace crtsim {

/// A stretch of a list that is entered only at its top and left only at its bottom.
struct Block {
  Fingerprint at_entry{};
  Fingerprint at_exit{};
  std::bitset<kSettingCount> used;  ///< Before being set.
  std::bitset<kSettingCount> set;

  std::optional<Opcode> ending;  ///< The instruction that ends it, if a label does not.
  int line = 0;                  ///< Of that instruction.
  int column = 0;
  bool falls_through = true;
  std::optional<std::size_t> target;  ///< The block that it may go to instead, or call.
};

struct FlowConflict {
  std::size_t from = 0;  ///< The block whose ending carries the wrong setting.
  Setting setting = Setting::kTransform;
};

/// Settings act at assembly, in the order of the text; the processor follows jumps, calls and
/// loops. This finds a place where it could bring one setting to a statement that was assembled
/// with another.
std::optional<FlowConflict> find_flow_conflict(const std::vector<Block>& blocks);

}  // namespace crtsim
