// Points, lines, polygons, markers and seed fills.

#include <fmt/core.h>

#include <array>

#include "firmware/geometry/wide_line.h"
#include "firmware/graphics/list_builder.h"

namespace crtsim {

using enum Setting;

namespace {

/// The strokes of a marker about the origin. Its arms stop short of the centre, so that no pixel is
/// in two strokes.
std::vector<Path> marker_strokes(Marker shape, double r) {
  if (shape == Marker::kSquare) return {{{-r, -r}, {r, -r}, {r, r}, {-r, r}, {-r, -r}}};
  if (shape == Marker::kDiamond) return {{{0, -r}, {r, 0}, {0, r}, {-r, 0}, {0, -r}}};
  if (shape == Marker::kTriangle) return {{{0, -r}, {r, r}, {-r, r}, {0, -r}}};

  std::vector<Vec2> axes;
  if (shape != Marker::kCross) axes = {{1, 0}, {0, 1}};
  if (shape != Marker::kPlus) axes.insert(axes.end(), {{1, 1}, {1, -1}});
  std::vector<Path> strokes = {{axes[0] * -r, axes[0] * r}};
  for (std::size_t n = 1; n < axes.size() && r > 0; ++n) {
    const double reach = n < 2 ? r : round_half_up(0.7 * r);
    for (const Vec2 arm : {axes[n], axes[n] * -1}) strokes.push_back({arm, arm * reach});
  }
  return strokes;
}

}  // namespace

void ListBuilder::point(Vec2 at) {
  const std::array pixel{to_device(at)};
  if (fits(pixel)) emit_points(Opcode::kPoint, pixel);
}

void ListBuilder::line(Vec2 from, Vec2 to) {
  const std::array ends{to_device(from), to_device(to)};
  if (strokes_directly() && fits(ends)) {
    emit_points(Opcode::kLine, ends);
  } else {
    stroke({ends[0], ends[1]});
  }
}

void ListBuilder::move(Vec2 to) {
  const Vec2 pen = to_device(to);
  Settings& now = set({kPen, kPenLost});
  now.pen = now.previous_pen = pen;
  now.pen_lost = !fits(pen);
  if (!now.pen_lost) emit_points(Opcode::kMove, std::array{pen});
}

void ListBuilder::draw(Vec2 to) {
  const Vec2 pen = to_device(to);
  const Vec2 from = settings().pen;
  if (strokes_directly() && fits(pen) && !use({kPenLost}).pen_lost) {
    emit_points(Opcode::kDraw, std::array{pen});
  } else {
    const Settings& now = use({kPen});
    if (now.line_width > 1 && now.previous_pen != from && from != pen &&
        guard_band().contains(from)) {
      stroke_wide({{from, pen}}, {round_joint(now.previous_pen, from, pen, now.line_width)});
    } else {
      stroke({from, pen});
    }
    move(to);
  }
  Settings& now = set({kPen});
  now.previous_pen = from;
  now.pen = pen;
}

void ListBuilder::polyline(const Path& points) {
  if (points.size() < 2) fail("a polyline needs two points or more");
  const Path path = to_device(points);
  if (strokes_directly() && fits(path)) {
    emit_points(Opcode::kPolyline, path);
  } else {
    stroke(path);
  }
}

void ListBuilder::polygon(const Path& vertices, Paint paint) {
  if (vertices.size() < 3) fail("a polygon needs three vertices or more");
  const Path path = to_device(vertices);
  const bool filled = paint == Paint::kFill;
  if ((filled ? fills_directly() : strokes_directly()) && fits(path)) {
    emit_points(filled ? Opcode::kFillPolygon : Opcode::kPolygon, path);
  } else {
    paint_polygon(path, paint);
  }
}

void ListBuilder::rect(Vec2 corner, Vec2 opposite, Paint paint) {
  const Path path = to_device({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}});
  const auto level = [](Vec2 a, Vec2 b) {
    return std::abs(a.x - b.x) < 1e-6 || std::abs(a.y - b.y) < 1e-6;
  };
  const bool upright = level(path[0], path[1]) && level(path[1], path[2]) &&
                       std::abs(dot(path[1] - path[0], path[2] - path[1])) < 1e-3;
  if (upright && paint == Paint::kFill) {
    const Path visible = fits(path) ? path : sutherland_hodgman(path, guard_band());
    if (visible.empty()) return;
    const Path box = fits(path) ? path : bounds_of(visible).corners();
    emit_points(Opcode::kFillRect, std::array{box[0], box[2]});
  } else if (upright && strokes_directly() && fits(path)) {
    emit_points(Opcode::kRect, std::array{path[0], path[2]});
  } else {
    paint_polygon(path, paint);
  }
}

void ListBuilder::marker(Vec2 at, Marker shape, int radius) {
  if (radius < 0 || radius > kMaxLineWidth)
    fail(fmt::format("a marker's radius is 0 to {} pixels", kMaxLineWidth));
  const Vec2 exact = to_device(at);
  if (!guard_band().contains(exact)) return;
  const Vec2 centre{round_half_up(exact.x), round_half_up(exact.y)};
  const double size = radius;
  if (shape == Marker::kCircle || shape == Marker::kDot) {
    paint_ellipse({centre, {size, 0}, {0, size}}, true,
                  shape == Marker::kDot ? Paint::kFill : Paint::kOutline);
    return;
  }
  std::vector<Path> strokes = marker_strokes(shape, size);
  for (Path& path : strokes) {
    for (Vec2& p : path) p = centre + p;
  }
  if (use({kLineWidth}).line_width > 1) return stroke_wide(strokes);
  for (const Path& path : strokes) stroke(path);
}

void ListBuilder::flood_fill(Vec2 seed) {
  const std::array pixel{to_device(seed)};
  if (fits(pixel)) emit_points(Opcode::kFloodFill, pixel);
}

void ListBuilder::boundary_fill(Vec2 seed, int boundary) {
  const Vec2 pixel = to_device(seed);
  const std::uint32_t index = pixel_index(boundary, false);
  if (fits(pixel)) instruction(Opcode::kBoundaryFill, {nearest_pixel(pixel).word(), index});
}

}  // namespace crtsim
