#pragma once

#include <cstdint>

#include "firmware/isa/opcode.h"

namespace crtsim {

/// The contents of one memory word, of 8 to 128 bits. The leftmost pixel is in the lowest bits.
using Word = unsigned __int128;

/// The index of a word in frame memory.
using Address = std::int64_t;

/// A word with its lowest `bits` bits set, for 1 to 128.
constexpr Word low_bits(int bits) { return ~Word{0} >> (128 - bits); }

/// What the processor asks of one word: to combine `data` with the bits under `mask`, or, when the
/// mask is empty, to read it.
struct Access {
  Word data = 0;
  Word mask = 0;
  Address address = 0;
  RasterOp op = RasterOp::kCopy;

  bool is_read() const { return mask == 0; }

  /// The word after this access.
  Word applied_to(Word old) const {
    switch (op) {
      case RasterOp::kXor:
        return old ^ (data & mask);
      case RasterOp::kOr:
        return old | (data & mask);
      case RasterOp::kAnd:
        return old & (data | ~mask);
      case RasterOp::kCopy:
        break;
    }
    return (old & ~mask) | (data & mask);
  }
};

}  // namespace crtsim
