#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "models/memory/surface.h"
#include "models/processor/memory_unit.h"

namespace crtsim {

/// A word full of one pixel value, whose lowest bit is bit `phase` of a pixel.
constexpr Word repeated(std::uint32_t value, int bpp, int phase) {
  const Word pixel = value & low_bits(bpp);
  Word word = (pixel | pixel << bpp) >> phase & low_bits(bpp);
  for (int filled = bpp; filled < 128; filled *= 2) word |= word << filled;
  return word;
}

/// Calls `write` with the word-wide accesses that set pixels x0..x1 of a row, from the left.
template <typename Write>
void for_each_span_word(const Surface& surface, int y, int x0, int x1, std::uint32_t value,
                        WriteMode mode, Write write) {
  const int bus = surface.bus_bits;
  const int bpp = surface.bpp;
  const int first_bit = surface.planar() ? x0 : x0 * bpp;
  const int end_bit = surface.planar() ? x1 + 1 : (x1 + 1) * bpp;
  const Address row = surface.row_address(y);

  // Pixels of 12 and 24 bits line up with the words again after three.
  std::array<Word, 3> data{};
  std::array<Word, 3> enabled{};
  for (std::size_t n = 0; n < 3 && !surface.planar(); ++n) {
    const int phase = static_cast<int>(n) * bus % bpp;
    data[n] = repeated(value, bpp, phase);
    enabled[n] = repeated(mode.plane_mask, bpp, phase);
  }

  for (int word = surface.word_of(first_bit); word * bus < end_bit; ++word) {
    const int from = std::max(first_bit - word * bus, 0);
    const Word covered = low_bits(std::min(end_bit - word * bus, bus) - from) << from;
    if (!surface.planar()) {
      const auto n = static_cast<std::size_t>(word % 3);
      const Word mask = covered & enabled[n];
      if (mask != 0) write(Access{data[n] & mask, mask, row + word, mode.op});
      continue;
    }
    for (int plane = 0; plane < bpp; ++plane) {
      if ((mode.plane_mask >> plane & 1) == 0) continue;
      write(Access{(value >> plane & 1) != 0 ? covered : 0, covered,
                   row + Address{word} * bpp + plane, mode.op});
    }
  }
}

}  // namespace crtsim
