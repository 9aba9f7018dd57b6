#include "models/processor/memory_unit.h"

namespace crtsim {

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
