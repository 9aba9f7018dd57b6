#pragma once

#include <cstdint>
#include <span>

#include "firmware/isa/palette.h"
#include "models/timing/clock.h"

namespace crtsim {

/// The three colour wires during one clock: each from 0 (black) to 255 (white), red in the lowest
/// byte, then green, then blue.
using Sample = std::uint32_t;

constexpr Sample to_sample(Rgb color) {
  return Sample{color.b} << 16 | Sample{color.g} << 8 | color.r;
}
constexpr Rgb to_rgb(Sample sample) {
  return {static_cast<std::uint8_t>(sample), static_cast<std::uint8_t>(sample >> 8),
          static_cast<std::uint8_t>(sample >> 16)};
}

/// Volts above the blanking level.
struct VideoLevels {
  double black = 0;
  double white = 0.7;
  double settling_ns = 0;  ///< The time that a step takes to come within 1 % of its end.

  double volts(std::uint8_t level) const { return black + (white - black) * level / 255; }
};

/// What the cable carries over some clocks in which neither sync wire changes. Runs follow each
/// other without a gap. `clock` is only their time base: a monitor learns no mode from it.
struct CableRun {
  Hertz clock;
  Cycles start = 0;
  Cycles length = 0;
  bool hsync = false;  ///< The level on the wire, whatever its polarity.
  bool vsync = false;
  /// One a clock, or none when the colour wires are at the blanking level throughout.
  std::span<const Sample> samples = {};
  VideoLevels levels = {};

  Cycles end() const { return start + length; }
  bool blank() const { return samples.empty(); }
};

}  // namespace crtsim
