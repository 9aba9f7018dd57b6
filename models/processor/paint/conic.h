#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "models/processor/paint/pen.h"

namespace crtsim {

// What the processor does with circles and ellipses, beyond letting an engine draw them. An outline
// is each of its pixels once, in any order.

/// The outline by x = rx sin a, y = ry cos a, in steps of 1/r radians: an octant of a circle or a
/// quadrant of an ellipse, mirrored. A step takes 20 clocks: 16 for CORDIC, and 2 for each product.
std::vector<Point> polar_outline(Canvas& canvas, Point center, Point radii);

/// Each row from the outline's leftmost pixel to its rightmost.
void fill_conic(Canvas& canvas, std::span<const Point> outline, std::uint32_t value);

/// Writes the outline clockwise from its top, so that a dash pattern can follow it.
void stroke_conic(Canvas& canvas, Point center, std::vector<Point> outline, Pen pen);

}  // namespace crtsim
