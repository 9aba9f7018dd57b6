#include "models/processor/paint/polygon.h"

#include <algorithm>

namespace crtsim {
namespace {

constexpr Cycles kEdgeSetupClocks = 4;

void fill(Canvas& canvas, EdgeTable table, FillRule rule, std::uint32_t value) {
  scan_rows(canvas, table, [&](int y, std::span<const EdgeTable::Edge>) {
    for (const Span& span : table.spans(rule)) canvas.span(y, span.x0, span.x1, value);
  });
}

}  // namespace

void scan_rows(Canvas& canvas, EdgeTable& table,
               const std::function<void(int, std::span<const EdgeTable::Edge>)>& row) {
  const Box scissor = canvas.scissor();
  canvas.spend(kEdgeSetupClocks * std::ssize(table.edges()));
  const int last_row = std::min(table.end_row() - 1, scissor.y1);
  for (int y = std::max(table.first_row(), scissor.y0); y <= last_row; ++y) {
    const std::span<const EdgeTable::Edge> edges = table.advance_to(y);
    canvas.spend(std::ssize(edges));
    row(y, edges);
  }
}

void fill_polygon(Canvas& canvas, std::span<const Point> vertices, FillRule rule,
                  std::uint32_t value) {
  fill(canvas, EdgeTable(vertices), rule, value);
}

void fill_outline(Canvas& canvas, std::span<const Point> vertices, std::uint32_t value) {
  fill(canvas, EdgeTable(vertices, kSubpixels), FillRule::kNonZero, value);
}

}  // namespace crtsim
