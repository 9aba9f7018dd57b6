#pragma once

#include <cstdint>
#include <span>

#include "models/processor/paint/canvas.h"
#include "models/processor/paint/ink.h"

namespace crtsim {

// Rectangular blocks of pixels: filled, copied, run-length coded, and from the character ROM.

void fill_box(Canvas& canvas, const Box& box, std::uint32_t value);

/// Copies a box so that its top left lands on `to`. The two may overlap. Each row is read into a
/// buffer and then written. What would come from beyond the screen is not written.
void copy_block(Canvas& canvas, const Box& source, Point to);

/// Writes runs, given as operand words, into rows of `width` pixels. A run may go on in the next
/// row.
void draw_runs(Canvas& canvas, Point top_left, int width, std::span<const std::uint32_t> runs);

struct BitmapFont {
  std::span<const std::uint8_t> rom;  ///< 256 glyphs, a byte a row, the leftmost pixel in bit 7.
  int zoom = 1;                       ///< Each bit becomes a square of this side.
};

/// A clock for each character, and for each row of one that is not clipped away; then a span for
/// each run of equal bits.
void draw_glyphs(Canvas& canvas, Point top_left, const BitmapFont& font,
                 std::span<const std::uint32_t> characters, const Ink& ink);

}  // namespace crtsim
