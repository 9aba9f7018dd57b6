#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "firmware/isa/instruction.h"

namespace crtsim {

/// Pixels x0..x1 of a scan line.
struct Span {
  int x0 = 0;
  int x1 = 0;
};

/// The edge table and the active edge list of the scan-line polygon fill.
///
/// An edge covers the scan lines from its top to just above its bottom, and a span runs from one
/// crossing to just left of the next. That is the X11 rule, by which polygons that share an edge
/// tile exactly. A crossing is kept as a fraction, so nothing is lost to rounding.
class EdgeTable {
 public:
  struct Edge {
    int first_row = 0;
    int end_row = 0;        ///< The first row that the edge no longer crosses.
    int winding = 0;        ///< +1 if the edge runs down, -1 if up.
    std::int64_t x = 0;     ///< Where it crosses the current row, times `unit`.
    std::int64_t step = 0;  ///< What a row adds to x: 1/m, times `unit`.
    std::int64_t unit = 1;
    int pixel = 0;           ///< The first pixel at or right of the crossing.
    std::size_t vertex = 0;  ///< The edge runs from this vertex to the next.

    double crossing() const { return static_cast<double>(x) / static_cast<double>(unit); }
  };

  /// Vertices are in 1/subpixels of a pixel. Horizontal edges are left out.
  explicit EdgeTable(std::span<const Point> vertices, int subpixels = 1);

  /// Every edge at its first row, in order of that row.
  const std::vector<Edge>& edges() const { return edges_; }
  int first_row() const { return edges_.empty() ? 0 : edges_.front().first_row; }
  int end_row() const { return end_row_; }

  /// Moves down to row y, and gives the edges that cross it, from left to right.
  const std::vector<Edge>& advance_to(int y);

  /// The inside of the current row.
  const std::vector<Span>& spans(FillRule rule);

 private:
  std::vector<Edge> edges_;
  std::vector<Edge> active_;
  std::vector<Span> spans_;
  std::size_t next_edge_ = 0;
  int row_ = 0;
  int end_row_ = 0;
};

}  // namespace crtsim
