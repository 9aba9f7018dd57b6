#include "models/processor/paint/depth.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "models/processor/paint/edge_table.h"
#include "models/processor/paint/polygon.h"

namespace crtsim {
namespace {

/// Where an edge crosses a scan line.
struct SpanEnd {
  int pixel = 0;
  double x = 0;
  double depth = 0;
};

void depth_span(Canvas& canvas, DepthBuffer& buffer, int y, const SpanEnd& left,
                const SpanEnd& right, std::uint32_t value) {
  const Box box = canvas.scissor().intersection({left.pixel, y, right.pixel - 1, y});
  if (box.empty()) return;
  canvas.spend(kDivideClocks);
  const double slope = (right.depth - left.depth) / (right.x - left.x);

  // All the reads, then the depths, then the pixels: each pass can take a memory word at a time.
  std::vector<std::pair<Point, int>> nearer;
  for (Point at{box.x0, y}; at.x <= box.x1; ++at.x) {
    const auto depth = static_cast<int>(std::lround(left.depth + slope * (at.x - left.x)));
    if (depth < buffer.read_depth(at)) nearer.emplace_back(at, depth);
  }
  for (const auto& [at, depth] : nearer) buffer.write_depth(at, depth);
  for (const auto& [at, depth] : nearer) canvas.plot(at, value);
}

}  // namespace

void fill_with_depth(Canvas& canvas, DepthBuffer& buffer, std::span<const Point> vertices,
                     std::span<const int> depths, std::uint32_t value) {
  const auto crossing = [&](const EdgeTable::Edge& edge, int y) {
    const std::size_t from = edge.vertex;
    const std::size_t to = (from + 1) % vertices.size();
    const double t = 1.0 * (y - vertices[from].y) / (vertices[to].y - vertices[from].y);
    return SpanEnd{edge.pixel, edge.crossing(), depths[from] + t * (depths[to] - depths[from])};
  };
  EdgeTable table(vertices);
  scan_rows(canvas, table, [&](int y, std::span<const EdgeTable::Edge> edges) {
    for (std::size_t n = 0; n + 1 < edges.size(); n += 2) {
      depth_span(canvas, buffer, y, crossing(edges[n], y), crossing(edges[n + 1], y), value);
    }
  });
}

}  // namespace crtsim
