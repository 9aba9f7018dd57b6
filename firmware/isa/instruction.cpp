#include "firmware/isa/instruction.h"

#include <fmt/core.h>

#include "firmware/isa/opcode_table.h"

namespace crtsim {

Decoded decode(std::span<const std::uint32_t> words, std::uint32_t address) {
  if (address >= words.size()) {
    return {{}, fmt::format("address {} is past the end of the list", address)};
  }
  const auto opcode = static_cast<Opcode>(words[address] & 0xFF);
  const std::size_t count = words[address] >> 8;

  const OpcodeInfo* info = find_opcode(opcode);
  if (info == nullptr) {
    return {{}, fmt::format("bad opcode 0x{:02x} at address {}", words[address] & 0xFF, address)};
  }
  if (!info->accepts_count(count)) {
    return {{}, fmt::format("'{}' cannot have {} operand words", info->mnemonic, count)};
  }
  if (count >= words.size() - address) {
    return {{}, fmt::format("the list ends in the middle of '{}'", info->mnemonic)};
  }
  const auto operands = words.subspan(address + 1, count);
  for (std::size_t n = 0; n < count; ++n) {
    const Field& field = info->field(n);
    if (!field.accepts(operands[n])) {
      return {{},
              fmt::format("operand {} of '{}' is out of range: {} is not in {}..{}", field.name,
                          info->mnemonic, static_cast<std::int32_t>(operands[n]), field.min,
                          field.max)};
    }
  }
  return {{opcode, operands}, {}};
}

}  // namespace crtsim
