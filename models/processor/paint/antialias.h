#pragma once

#include "firmware/isa/palette.h"
#include "models/processor/paint/pen.h"

namespace crtsim {

/// How a line that covers part of a pixel is mixed with what is there. At an indexed depth the
/// nearest entry is taken, so the palette needs the shades between.
struct Blend {
  int bpp = 24;
  const Palette& palette;
  /// Mix with black and do not read the screen. With XOR, a second line then undoes the first.
  bool over_black = false;
};

/// A line as a strip one pixel wide. Each pixel that it touches gets the line's colour in
/// proportion to how much of it is covered: by kSupersample, the share of a 4x4 grid of points,
/// for 16 clocks; by kArea, the exact area, for 6. Setting up takes 48 clocks, and a step along
/// the major axis 1. A pixel that is partly covered is read, and mixed in 3 clocks.
void antialiased_line(Canvas& canvas, Point from, Point to, LineAlgorithm algorithm,
                      const Blend& blend, Pen& pen, Ends ends = {});

}  // namespace crtsim
