#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "models/processor/paint/canvas.h"

namespace crtsim {

/// An 8x8 tile. It is fixed to the screen, not to the shape, so neighbouring fills line up.
struct FillPattern {
  /// Bit 7 is the leftmost pixel.
  std::array<std::uint8_t, 8> rows = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};

  std::uint8_t row(int y) const { return rows[static_cast<std::size_t>(y & 7)]; }
  bool lit(Point at) const { return (row(at.y) << (at.x & 7) & 0x80) != 0; }
  bool solid() const { return rows == FillPattern{}.rows; }
};

/// Ordered dither: the tile in which the first `level` of the 64 pixels, in Bayer's order, are set.
FillPattern dither_pattern(int level);

/// A canvas seen through a pattern, so that any fill becomes a pattern fill. A row of the tile that
/// is all set or all clear is still written a word at a time; any other takes a clock a pixel.
class PatternedCanvas final : public Canvas {
 public:
  explicit PatternedCanvas(Canvas& canvas) : canvas_(canvas) {}

  FillPattern pattern;
  std::optional<std::uint32_t> background;

  void plot(Point at, std::uint32_t value) override;
  void span(int y, int x0, int x1, std::uint32_t value) override;

  Box screen() const override { return canvas_.screen(); }
  Box scissor() const override { return canvas_.scissor(); }
  std::uint32_t read(Point at) override { return canvas_.read(at); }
  void spend(Cycles clocks) override { canvas_.spend(clocks); }

 private:
  Canvas& canvas_;
};

}  // namespace crtsim
