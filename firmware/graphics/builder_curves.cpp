// Circles, ellipses, arcs, splines and fractals.

#include <fmt/core.h>

#include <algorithm>

#include "firmware/graphics/list_builder.h"

namespace crtsim {

using enum Setting;

Ellipse ListBuilder::device_ellipse(Vec2 centre, Vec2 radii) {
  const Vec2 middle = to_device(centre);
  for (const double radius : {radii.x, radii.y}) {
    if (!(radius >= 0)) fail(fmt::format("a radius cannot be negative, as {} is", radius));
    if (!transformed() && round_half_up(radius) > kMaxRadius) {
      fail(fmt::format("radius {} is over {}; a larger one needs a 'window' or a transform", radius,
                       kMaxRadius));
    }
  }
  const Matrix3 m = device_matrix();
  const Ellipse ellipse{middle, turn(m, {radii.x, 0}), turn(m, {0, radii.y})};
  check_finite(ellipse.u);
  check_finite(ellipse.v);
  return ellipse;
}

/// The engines draw an ellipse whose axes are upright. Any other is flattened.
void ListBuilder::paint_ellipse(const Ellipse& ellipse, bool is_circle, Paint paint) {
  const auto& [centre, u, v] = ellipse;
  const bool filled = paint == Paint::kFill;
  const Vec2 reach{length(Vec2{u.x, v.x}), length(Vec2{u.y, v.y})};
  const bool upright = std::abs(u.x * u.y + v.x * v.y) <= 1e-9 * dot(reach, reach);
  if (!upright || !fits(centre) || round_half_up(std::max(reach.x, reach.y)) > kMaxRadius ||
      (!filled && use({kLineWidth}).line_width > 1)) {
    paint_polygon(device_arc(ellipse, 0, 360), paint);
    return;
  }
  const Point radii = nearest_pixel(reach);
  if (is_circle && radii.x == radii.y) {
    instruction(filled ? Opcode::kFillCircle : Opcode::kCircle,
                {nearest_pixel(centre).word(), static_cast<std::uint32_t>(radii.x)});
  } else {
    instruction(filled ? Opcode::kFillEllipse : Opcode::kEllipse,
                {nearest_pixel(centre).word(), radii.word()});
  }
}

void ListBuilder::circle(Vec2 centre, double radius, Paint paint) {
  paint_ellipse(device_ellipse(centre, {radius, radius}), true, paint);
}

void ListBuilder::ellipse(Vec2 centre, Vec2 radii, Paint paint) {
  paint_ellipse(device_ellipse(centre, radii), false, paint);
}

Path ListBuilder::device_arc(const Ellipse& ellipse, double from_degrees, double to_degrees) {
  const double sweep = std::clamp(to_degrees - from_degrees, -360.0, 360.0);
  const double start = std::fmod(from_degrees, 360);
  Path path = flatten_arc(ellipse, start, start + sweep, guard_band());
  spend(10 * std::ssize(path));
  return path;
}

void ListBuilder::arc(Vec2 centre, double radius, double from_degrees, double to_degrees) {
  stroke(device_arc(device_ellipse(centre, {radius, radius}), from_degrees, to_degrees));
}

void ListBuilder::sector(Vec2 centre, double radius, double from_degrees, double to_degrees,
                         Paint paint) {
  const Ellipse ellipse = device_ellipse(centre, {radius, radius});
  Path path = device_arc(ellipse, from_degrees, to_degrees);
  path.push_back(ellipse.centre);
  paint_polygon(path, paint);
}

void ListBuilder::stroke_beziers(const std::vector<Path>& beziers) {
  Path path;
  for (const Path& control : beziers) {
    const auto before = std::ssize(path);
    flatten_bezier(control, guard_band(), path);
    spend((std::ssize(path) - before) * (10 + std::ssize(control) * std::ssize(control) / 32));
  }
  stroke(path);
}

void ListBuilder::bezier(const Path& control) {
  if (control.size() < 2 || control.size() > kMaxBezierPoints) {
    fail(fmt::format("a Bezier curve has 2 to {} control points; 'bspline' takes any number",
                     kMaxBezierPoints));
  }
  stroke_beziers({to_device(control)});
}

void ListBuilder::bspline(const Path& control) {
  if (control.size() < 2) fail("a B-spline needs two control points or more");
  const int order = std::min(use({kSplineOrder}).spline_order, static_cast<int>(control.size()));
  spend(std::ssize(control) * order * order);
  stroke_beziers(bspline_to_beziers(to_device(control), order));
}

void ListBuilder::lagrange(const Path& points) {
  if (points.size() < 2) fail("a Lagrange curve needs two points or more");
  spend(10 * std::ssize(points));
  stroke_beziers(lagrange_to_beziers(to_device(points)));
}

void ListBuilder::koch(const Segment& base, int order) { fractal(koch_curve, base, order); }

void ListBuilder::hilbert(const Segment& base, int order) { fractal(hilbert_curve, base, order); }

void ListBuilder::fractal(Path (*curve)(const Segment&, int), const Segment& base, int order) {
  if (order < 0 || order > kMaxFractalOrder)
    fail(fmt::format("a fractal's order is 0 to {}", kMaxFractalOrder));
  Path path = to_device(curve(base, order));
  if (path.size() == 1) path.push_back(path[0]);
  stroke(path);
}

}  // namespace crtsim
