#include "firmware/isa/display_list.h"

#include <algorithm>

#include "firmware/isa/instruction.h"

namespace crtsim {

SourceLocation DisplayList::locate(std::uint32_t address) const {
  const auto after = std::ranges::upper_bound(origins, address, {}, &Origin::address);
  if (after == origins.begin()) return {source_name};
  return {source_name, std::prev(after)->line, std::prev(after)->column};
}

bool DisplayList::contains(Opcode opcode) const {
  // Raw words can jump into the middle of an instruction, so targets are read from as well.
  std::vector<bool> seen(words.size());
  for (std::vector<std::uint32_t> pending{0}; !pending.empty();) {
    const std::uint32_t address = pending.back();
    pending.pop_back();
    if (address >= words.size() || seen[address]) continue;
    seen[address] = true;
    const auto [instruction, fault] = decode(words, address);
    if (fault.empty() && instruction.opcode == opcode) return true;
    pending.push_back(address + instruction.size());
    if (instruction.opcode == Opcode::kJump || instruction.opcode == Opcode::kCall ||
        instruction.opcode == Opcode::kRepeat) {
      pending.push_back(instruction.operands.back());
    }
  }
  return false;
}

}  // namespace crtsim
