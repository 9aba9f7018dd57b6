#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "firmware/isa/instruction.h"
#include "models/memory/access.h"

namespace crtsim {

enum class Layout { kPacked, kPlanar };

/// How one buffer's pixels lie in memory words. Every row starts a new word.
///
/// Packed: a row is a string of bits, `bpp` to a pixel, so at 12 and 24 bits a pixel may lie across
/// two words. Planar: a word holds one bit of each of `bus_bits` pixels, and the words for the same
/// pixels follow each other, plane 0 first.
struct Surface {
  int width = 640;
  int height = 480;
  int bpp = 8;
  Layout layout = Layout::kPacked;
  int bus_bits = 32;
  Address base = 0;

  /// A run of a pixel's bits within one word.
  struct Part {
    Address address;
    int word_bit;   ///< Where it starts in the word.
    int pixel_bit;  ///< Where it starts in the pixel's value.
    int bits;
  };

  bool planar() const { return layout == Layout::kPlanar; }
  int bus_bytes() const { return bus_bits / 8; }
  /// Divides by the bus width, which is a power of two.
  int word_of(int bit) const { return bit >> std::countr_zero(static_cast<unsigned>(bus_bits)); }

  /// Words that hold the first `pixels` pixels of a row.
  int words_for(int pixels) const {
    return planar() ? word_of(pixels + bus_bits - 1) * bpp : word_of(pixels * bpp + bus_bits - 1);
  }
  int row_words() const { return words_for(width); }
  Address row_address(int y) const { return base + Address{y} * row_words(); }
  Address words() const { return Address{height} * row_words(); }
  Address end() const { return base + words(); }

  /// The same shape, `n` buffers further on.
  Surface buffer(int n) const {
    Surface other = *this;
    other.base += n * words();
    return other;
  }

  /// Calls `visit` with each Part of a pixel.
  template <typename Visitor>
  void for_each_part(Point at, Visitor visit) const {
    const Address row = row_address(at.y);
    for (int done = 0; done < bpp;) {
      const int bit = planar() ? at.x : at.x * bpp + done;
      const int word_bit = bit & (bus_bits - 1);
      const int bits = planar() ? 1 : std::min(bpp - done, bus_bits - word_bit);
      visit(
          Part{row + (planar() ? word_of(bit) * bpp + done : word_of(bit)), word_bit, done, bits});
      done += bits;
    }
  }

  /// A pixel's value, given a function from Address to Word.
  template <typename Reader>
  std::uint32_t gather(Point at, Reader read) const {
    std::uint32_t value = 0;
    for_each_part(at, [&](const Part& part) {
      const Word bits = read(part.address) >> part.word_bit & low_bits(part.bits);
      value |= static_cast<std::uint32_t>(bits) << part.pixel_bit;
    });
    return value;
  }
};

}  // namespace crtsim
