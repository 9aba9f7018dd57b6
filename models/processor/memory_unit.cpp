#include "models/processor/memory_unit.h"

namespace crtsim {
namespace {

Access write_of(const Surface::Part& part, std::uint32_t value, WriteMode mode) {
  const std::uint32_t mask = mode.plane_mask >> part.pixel_bit & ((1U << part.bits) - 1);
  return {Word{value >> part.pixel_bit & mask} << part.word_bit, Word{mask} << part.word_bit,
          part.address, mode.op};
}

/// Adds `earlier` to `access` if one access can do both.
bool combine(const Access& earlier, Access& access) {
  if (earlier.address != access.address || earlier.op != access.op ||
      (earlier.mask & access.mask) != 0) {
    return false;
  }
  access.data |= earlier.data;
  access.mask |= earlier.mask;
  return true;
}

}  // namespace

void MemoryUnit::plot(const Surface& surface, Point at, std::uint32_t value, WriteMode mode) {
  const int bit = at.x * surface.bpp;
  const int word_bit = bit & (surface.bus_bits - 1);
  if (surface.planar() || word_bit + surface.bpp > surface.bus_bits || held_count_ > 1) {
    return plot_parts(surface, at, value, mode);
  }
  // The usual case of plot_parts(): one word.
  Access access = write_of(
      {surface.row_address(at.y) + surface.word_of(bit), word_bit, 0, surface.bpp}, value, mode);
  if (access.mask == 0) return release();
  if (held_count_ == 1 && !combine(held_[0], access)) waiting_.push(held_[0]);
  held_[0] = access;
  held_count_ = 1;
}

void MemoryUnit::plot_parts(const Surface& surface, Point at, std::uint32_t value, WriteMode mode) {
  std::array<Access, kMaxPixelWords> fresh;
  std::size_t count = 0;
  surface.for_each_part(at, [&](const Surface::Part& part) {
    if (const Access access = write_of(part, value, mode); access.mask != 0)
      fresh[count++] = access;
  });
  for (std::size_t i = 0; i < held_count_; ++i) {
    bool combined = false;
    for (std::size_t j = 0; j < count && !combined; ++j) combined = combine(held_[i], fresh[j]);
    if (!combined) waiting_.push(held_[i]);
  }
  held_ = fresh;
  held_count_ = count;
}

std::optional<Word> MemoryUnit::known(Address address) {
  if (kept_for(address).address != address) return std::nullopt;
  Word word = kept_for(address).word;
  const auto apply = [&](const Access& access) {
    if (access.address == address) word = access.applied_to(word);
  };
  for (std::size_t i = 0; i < waiting_.size(); ++i) apply(waiting_[i]);
  for (std::size_t i = 0; i < held_count_; ++i) apply(held_[i]);
  return word;
}

}  // namespace crtsim
