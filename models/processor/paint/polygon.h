#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "models/processor/paint/canvas.h"
#include "models/processor/paint/edge_table.h"

namespace crtsim {

/// Calls `row` with each scan line of a polygon that is inside the scissor, and the edges that
/// cross it. It spends 4 clocks on setting up each edge, and one on each active edge of each scan
/// line.
void scan_rows(Canvas& canvas, EdgeTable& table,
               const std::function<void(int, std::span<const EdgeTable::Edge>)>& row);

/// Scan-line fill by the X11 rule.
void fill_polygon(Canvas& canvas, std::span<const Point> vertices, FillRule rule,
                  std::uint32_t value);

/// The same by the non-zero rule, for vertices in 1/kSubpixels of a pixel.
void fill_outline(Canvas& canvas, std::span<const Point> vertices, std::uint32_t value);

}  // namespace crtsim
