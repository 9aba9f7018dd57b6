#pragma once

#include <cstdint>

namespace crtsim {

/// Which pixels of a line are drawn: the low `length` bits, highest first, over and over.
struct LinePattern {
  std::uint32_t bits = 1;
  int length = 1;

  constexpr bool lit(std::int64_t step) const {
    return (bits >> (length - 1 - step % length) & 1) != 0;
  }
  constexpr bool solid() const { return (~bits << (32 - length)) == 0; }
};

}  // namespace crtsim
