#include "models/processor/paint/pattern.h"

#include <algorithm>

#include "firmware/isa/bayer.h"

namespace crtsim {

FillPattern dither_pattern(int level) {
  FillPattern pattern;
  int y = 0;
  for (std::uint8_t& row : pattern.rows) {
    int bits = 0;
    for (int x = 0; x < 8; ++x) bits = bits << 1 | (bayer_threshold(x, y) < level ? 1 : 0);
    row = static_cast<std::uint8_t>(bits);
    ++y;
  }
  return pattern;
}

void PatternedCanvas::plot(Point at, std::uint32_t value) {
  if (pattern.lit(at)) return canvas_.plot(at, value);
  if (background) return canvas_.plot(at, *background);
  canvas_.spend(1);
}

void PatternedCanvas::span(int y, int x0, int x1, std::uint32_t value) {
  if (pattern.row(y) == 0xFF) return canvas_.span(y, x0, x1, value);
  if (pattern.row(y) == 0) return background ? canvas_.span(y, x0, x1, *background) : spend(1);

  const Box box = scissor().intersection({x0, y, x1, y});
  for (int x = box.x0; x <= box.x1 && !box.empty(); ++x) plot({x, y}, value);
}

}  // namespace crtsim
