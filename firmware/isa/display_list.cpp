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
  for (std::uint32_t address = 0; address < words.size();) {
    const Decoded decoded = decode(words, address);
    if (decoded.fault.empty() && decoded.instruction.opcode == opcode) return true;
    address += decoded.instruction.size();
  }
  return false;
}

}  // namespace crtsim
