#pragma once

#include <cstdint>

#include "models/signal/cable.h"

namespace crtsim {

/// A video port at one moment, without its clock.
struct PinLevels {
  Sample color = 0;
  bool hsync = false;
  bool vsync = false;
  bool gate =
      false;  ///< Blank or data enable, of either polarity. Leave it still if there is none.
  /// Whether those wires are x, z or the like. An unknown colour bit counts as 0.
  bool sync_unknown : 1 = false;
  bool color_unknown : 1 = false;

  bool operator==(const PinLevels&) const = default;
};

/// Three guns' codes, of so many bits each, at full scale: 15 in 4 bits is 255.
constexpr Sample to_sample(std::uint32_t red, std::uint32_t green, std::uint32_t blue, int bits) {
  return rescale(blue, bits, 8) << 16 | rescale(green, bits, 8) << 8 | rescale(red, bits, 8);
}

/// The port from some moment on.
struct PinChange {
  std::int64_t time = 0;   ///< In the capture's ticks.
  std::int64_t edges = 0;  ///< Rising clock edges up to and including that time.
  PinLevels levels;

  /// By the clock, only the last of the changes between two edges lasts for any time. So the port
  /// is sampled as a flip-flop would, and glitches vanish.
  std::int64_t position(bool by_clock) const { return by_clock ? edges : time; }
};

}  // namespace crtsim
