// Three dimensions. A point goes through the 3D transform and the projection onto z = 0, and from
// there it is a 2D point like any other. The viewer is on the side of +z.

#include <algorithm>
#include <utility>

#include "firmware/graphics/list_builder.h"

namespace crtsim {

using enum Setting;

namespace {

HalfSpace behind(double z) { return {{0, 0, 1}, z}; }

/// Grows toward the viewer, and varies linearly across a projected face.
double nearness(const Projection& projection, double z) {
  return projection.eye > 0 ? 1 / (projection.eye - z) : z;
}

Vec3 toward_viewer(const Projection& projection, Vec3 from) {
  return projection.eye > 0 ? Vec3{0, 0, projection.eye} - from : projection.toward_viewer;
}

}  // namespace

void ListBuilder::oblique(double foreshortening, double degrees) {
  const Vec2 z_axis = direction(degrees) * foreshortening;
  set({kProjection}).projection = {oblique_projection(foreshortening, degrees),
                                   {-z_axis.x, -z_axis.y, 1}};
}

void ListBuilder::perspective(double distance, double near_distance) {
  const bool in_front = distance > 0 && near_distance > 0 && distance - near_distance < distance;
  if (!in_front) {
    fail("the distances from the eye to the picture and to the near plane must be more than 0");
  }
  set({kProjection}).projection = {
      perspective_projection(distance), {}, distance, distance - near_distance};
}

void ListBuilder::shade(std::optional<Shading> shading) {
  if (shading && length(shading->toward_light) == 0)
    fail("the direction to the light cannot be 0 0 0");
  set({kShading}).shading = shading;
}

void ListBuilder::depth_test(std::optional<DepthRange> range) {
  if (range && range->farthest == range->nearest)
    fail("'depth_test' needs two values of z that the scene lies between");
  if (range && range->farthest > range->nearest) std::swap(range->farthest, range->nearest);
  set({kDepthRange}).depth_range = range;
}

void ListBuilder::end_painter() {
  end_sorting();
  const Settings& now = use({kColor});
  instruction(now.color_opcode, {now.color});
}

Path3 ListBuilder::to_view(Path3 points) {
  spend(6 * std::ssize(points));
  const Matrix4& model = use({kModel, kProjection}).view.model;
  for (Vec3& p : points) {
    p = model * p;
    check_finite({length(p), 0});
  }
  return points;
}

Path ListBuilder::project(const Path3& points) {
  const Matrix3 device = device_matrix();
  Path path;
  for (const Vec3 p : points) {
    const Vec3 flat = settings().projection.matrix * p;
    path.push_back(device * Vec2{flat.x, flat.y});
    check_finite(path.back());
  }
  return path;
}

/// In painter's order, files what follows under the distance of the points' centre.
void ListBuilder::begin_face(const Path3& points) {
  if (!sorting()) return;
  Vec3 centre;
  for (const Vec3 p : points) centre = centre + p / static_cast<double>(points.size());
  const Vec3 sight = toward_viewer(settings().projection, centre);
  set_sort_key(settings().projection.eye > 0 ? -length(sight) : dot(centre, sight));
  const Settings& now = use({kColor});
  instruction(now.color_opcode, {now.color});
}

void ListBuilder::stroke3(const Path3& path) {
  const Projection& projection = settings().projection;
  Path3 piece;
  for (std::size_t n = 1; n < path.size(); ++n) {
    const auto visible = projection.eye > 0
                             ? clip_segment(path[n - 1], path[n], behind(projection.nearest))
                             : Path3{path[n - 1], path[n]};
    if (!visible) continue;
    if (piece.empty()) piece.push_back(visible->front());
    piece.push_back(visible->back());
    if (piece.back() != path[n] || n + 1 == path.size()) stroke(project(std::exchange(piece, {})));
  }
}

void ListBuilder::polyline3(const Path3& points) {
  if (points.size() < 2) fail("a polyline needs two points or more");
  const Path3 path = to_view(points);
  begin_face(path);
  stroke3(path);
  set_sort_key(std::nullopt);
}

void ListBuilder::polygon3(const Path3& vertices, Paint paint) {
  if (vertices.size() < 3) fail("a polygon needs three vertices or more");
  Path3 face = to_view(vertices);
  const Settings& now = use({kCull});
  Vec3 normal = normal_of(face);
  if (dot(normal, toward_viewer(now.projection, face[0])) <= 0) {
    if (now.cull) return;
    normal = normal * -1;
  }

  if (paint == Paint::kOutline) {
    begin_face(face);
    face.push_back(face.front());
    stroke3(face);
  } else {
    if (const auto& shading = use({kShading}).shading) {
      const double light =
          std::max(0.0, dot(normal, shading->toward_light) / length(shading->toward_light));
      color(static_cast<int>(round_half_up(mix<double>(shading->unlit, shading->lit, light))));
    }
    begin_face(face);
    if (now.projection.eye > 0) face = clip_polygon(face, behind(now.projection.nearest));
    if (use({kDepthRange}).depth_range) {
      fill_with_depth(face);
    } else {
      fill(project(face));
    }
  }
  set_sort_key(std::nullopt);
}

void ListBuilder::fill_with_depth(Path3 polygon) {
  const Projection& projection = settings().projection;
  DepthRange range = *settings().depth_range;
  if (projection.eye > 0) range.nearest = std::min(range.nearest, projection.nearest);
  if (range.nearest <= range.farthest) return;
  polygon =
      clip_polygon(clip_polygon(polygon, behind(range.nearest)), {{0, 0, -1}, -range.farthest});

  // The farthest depth is what clear_depth writes, and must lose to everything.
  const double front = nearness(projection, range.nearest);
  const double scale = (kFarthestDepth - 1) / (front - nearness(projection, range.farthest));
  const Path pixels = project(polygon);
  for (std::size_t n = 0; n < polygon.size(); ++n) {
    polygon[n] = {pixels[n].x, pixels[n].y, (front - nearness(projection, polygon[n].z)) * scale};
  }
  if (!fits(pixels)) {
    const Bounds guard = guard_band();
    for (const HalfSpace& side :
         {HalfSpace{{-1, 0, 0}, -guard.xmin}, HalfSpace{{1, 0, 0}, guard.xmax},
          HalfSpace{{0, -1, 0}, -guard.ymin}, HalfSpace{{0, 1, 0}, guard.ymax}}) {
      polygon = clip_polygon(polygon, side);
    }
  }

  std::vector<std::uint32_t> operands;
  for (const Vec3 p : polygon) {
    if (!fits({p.x, p.y}) || !std::isfinite(p.z))
      fail("this face is too large for the depth test to place");
    operands.push_back(nearest_pixel({p.x, p.y}).word());
    operands.push_back(
        static_cast<std::uint32_t>(std::clamp(round_half_up(p.z), 0.0, kFarthestDepth - 1.0)));
  }
  if (polygon.size() >= 3) instruction(Opcode::kDepthPolygon, operands);
}

void ListBuilder::solid(Solid solid, double size, Paint paint) {
  if (!(size > 0)) fail("the size of a solid must be more than 0");
  // Faces share their edges, and XOR would undo one that is drawn twice. But in painter's order
  // each face must have its whole outline, and so must wide lines for their joints.
  const bool by_edges = paint == Paint::kOutline && !sorting() && use({kLineWidth}).line_width == 1;
  Path3 drawn;  // The middle of each edge.
  for (Path3 face : faces_of(solid)) {
    for (Vec3& p : face) p = p * (size / 2);
    if (!by_edges) {
      polygon3(face, paint);
      continue;
    }
    const Path3 seen = to_view(face);
    const Settings& now = use({kCull});
    if (now.cull && dot(normal_of(seen), toward_viewer(now.projection, seen[0])) <= 0) continue;
    for (std::size_t n = 0; n < face.size(); ++n) {
      const std::size_t next = (n + 1) % face.size();
      const Vec3 middle = (face[n] + face[next]) / size;
      if (std::ranges::any_of(drawn, [&](Vec3 p) { return length(p - middle) < 1e-6; })) continue;
      drawn.push_back(middle);
      stroke3({seen[n], seen[next]});
    }
  }
}

}  // namespace crtsim
