#pragma once

#include <cstdint>
#include <span>

#include "models/processor/paint/canvas.h"

namespace crtsim {

/// Scan-line fill by the X11 rule. Besides its spans it spends 4 clocks on setting up each edge,
/// and one on each active edge of each scan line inside the scissor.
void fill_polygon(Canvas& canvas, std::span<const Point> vertices, FillRule rule,
                  std::uint32_t value);

/// The same by the non-zero rule, for vertices in 1/kSubpixels of a pixel.
void fill_outline(Canvas& canvas, std::span<const Point> vertices, std::uint32_t value);

}  // namespace crtsim
