#include "firmware/geometry/wide_line.h"

#include <algorithm>
#include <numbers>

#include "firmware/geometry/curves.h"

namespace crtsim {
namespace {

/// From the middle of a wide segment out to its edge.
Vec2 offset(Vec2 from, Vec2 to, double width) {
  return perpendicular(to - from) * (width / 2 / length(to - from));
}

}  // namespace

Path round_joint(Vec2 from, Vec2 at, Vec2 to, double width) {
  Vec2 first = offset(from, at, width);
  Vec2 last = offset(at, to, width);
  // The gap to fill is on the outside of the turn.
  if (cross(first, last) >= 0) {
    first = first * -1;
    last = last * -1;
  } else {
    std::swap(first, last);
  }
  const double degrees =
      std::abs(std::atan2(cross(first, last), dot(first, last))) * 180 / std::numbers::pi;
  Path fan =
      flatten_arc({at, first, perpendicular(first)}, 0, degrees, bounds_of(at, at).grown(width));
  fan.back() = at + last;
  fan.push_back(at);
  return fan;
}

std::vector<Path> widen(Path path, double width) {
  const auto same = [](Vec2 a, Vec2 b) { return length(a - b) < 1e-6; };
  path.erase(std::unique(path.begin(), path.end(), same), path.end());
  if (path.size() == 1) return {bounds_of(path).grown(width / 2).corners()};

  std::vector<Path> pieces;
  for (std::size_t n = 1; n < path.size(); ++n) {
    const Vec2 a = path[n - 1];
    const Vec2 b = path[n];
    const Vec2 side = offset(a, b, width);
    // With a and b as vertices, the seam against a joint stays shut when vertices are rounded.
    pieces.push_back({a, a - side, b - side, b, b + side, a + side});
    if (n + 1 < path.size()) {
      pieces.push_back(round_joint(a, b, path[n + 1], width));
    } else if (same(b, path[0])) {
      pieces.push_back(round_joint(a, b, path[1], width));
    }
  }
  return pieces;
}

std::vector<Path> dashes(std::span<const Vec2> path, LinePattern pattern, double unit) {
  if (pattern.solid()) return {{path.begin(), path.end()}};
  std::vector<Path> pieces;
  std::int64_t bit = 0;
  double start = 0;  // How far along the path the segment begins.
  bool drawing = false;
  for (std::size_t n = 1; n < path.size(); ++n) {
    const double size = length(path[n] - path[n - 1]);
    for (double done = 0; done < size;) {
      const double bit_end = static_cast<double>(bit + 1) * unit - start;
      const double next = std::clamp(bit_end, done, size);
      if (pattern.lit(bit) && next > done) {
        if (!drawing) pieces.push_back({mix(path[n - 1], path[n], done / size)});
        pieces.back().push_back(mix(path[n - 1], path[n], next / size));
      }
      if (next > done) drawing = pattern.lit(bit);
      if (bit_end <= size) ++bit;
      done = next;
    }
    start += size;
  }
  return pieces;
}

Path join_polygons(std::span<const Path> polygons) {
  Path joined;
  for (const Path& polygon : polygons) {
    joined.insert(joined.end(), polygon.begin(), polygon.end());
    joined.push_back(polygon.front());
  }
  for (std::size_t n = polygons.size(); n-- > 0;) joined.push_back(polygons[n].front());
  joined.erase(std::unique(joined.begin(), joined.end()), joined.end());
  return joined;
}

}  // namespace crtsim
