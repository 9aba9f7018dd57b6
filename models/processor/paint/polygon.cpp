#include "models/processor/paint/polygon.h"

#include <algorithm>

#include "models/processor/paint/edge_table.h"

namespace crtsim {
namespace {

constexpr Cycles kEdgeSetupClocks = 4;

void scan(Canvas& canvas, EdgeTable table, FillRule rule, std::uint32_t value) {
  const Box scissor = canvas.scissor();
  canvas.spend(kEdgeSetupClocks * std::ssize(table.edges()));
  const int last_row = std::min(table.end_row() - 1, scissor.y1);
  for (int y = std::max(table.first_row(), scissor.y0); y <= last_row; ++y) {
    canvas.spend(std::ssize(table.advance_to(y)));
    for (const Span& span : table.spans(rule)) canvas.span(y, span.x0, span.x1, value);
  }
}

}  // namespace

void fill_polygon(Canvas& canvas, std::span<const Point> vertices, FillRule rule,
                  std::uint32_t value) {
  scan(canvas, EdgeTable(vertices), rule, value);
}

void fill_outline(Canvas& canvas, std::span<const Point> vertices, std::uint32_t value) {
  scan(canvas, EdgeTable(vertices, kSubpixels), FillRule::kNonZero, value);
}

}  // namespace crtsim
