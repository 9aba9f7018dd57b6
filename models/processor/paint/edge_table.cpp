#include "models/processor/paint/edge_table.h"

#include <algorithm>
#include <utility>

namespace crtsim {
namespace {

int ceiling(std::int64_t numerator, std::int64_t denominator) {
  return static_cast<int>(numerator / denominator + (numerator % denominator > 0));
}

}  // namespace

EdgeTable::EdgeTable(std::span<const Point> vertices, int subpixels) {
  for (std::size_t n = 0; n < vertices.size(); ++n) {
    Point top = vertices[n];
    Point bottom = vertices[(n + 1) % vertices.size()];
    const int winding = top.y < bottom.y ? 1 : -1;
    if (winding < 0) std::swap(top, bottom);

    const int first = ceiling(top.y, subpixels);
    const int end = ceiling(bottom.y, subpixels);
    if (first == end) continue;
    const std::int64_t dx = bottom.x - top.x;
    const std::int64_t dy = bottom.y - top.y;
    const std::int64_t x = top.x * dy + (first * subpixels - top.y) * dx;
    end_row_ = edges_.empty() ? end : std::max(end_row_, end);
    edges_.push_back({first, end, winding, x, dx * subpixels, dy * subpixels, 0, n});
  }
  std::ranges::stable_sort(edges_, {}, &Edge::first_row);
}

const std::vector<EdgeTable::Edge>& EdgeTable::advance_to(int y) {
  for (Edge& edge : active_) edge.x += (y - row_) * edge.step;
  row_ = y;
  while (next_edge_ < edges_.size() && edges_[next_edge_].first_row <= y) {
    Edge& edge = active_.emplace_back(edges_[next_edge_++]);
    edge.x += (y - edge.first_row) * edge.step;
  }
  std::erase_if(active_, [y](const Edge& edge) { return edge.end_row <= y; });

  for (Edge& edge : active_) edge.pixel = ceiling(edge.x, edge.unit);
  std::ranges::sort(active_, {},
                    [](const Edge& edge) { return std::pair(edge.pixel, edge.crossing()); });
  return active_;
}

const std::vector<Span>& EdgeTable::spans(FillRule rule) {
  spans_.clear();
  int winding = 0;
  for (std::size_t n = 0; n + 1 < active_.size(); ++n) {
    winding += active_[n].winding;
    const bool inside = rule == FillRule::kNonZero ? winding != 0 : winding % 2 != 0;
    const Span span{active_[n].pixel, active_[n + 1].pixel - 1};
    if (!inside || span.x1 < span.x0) continue;
    if (!spans_.empty() && spans_.back().x1 + 1 == span.x0 && rule == FillRule::kNonZero) {
      spans_.back().x1 = span.x1;
    } else {
      spans_.push_back(span);
    }
  }
  return spans_;
}

}  // namespace crtsim
