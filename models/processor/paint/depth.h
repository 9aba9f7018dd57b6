#pragma once

#include <cstdint>
#include <span>

#include "models/processor/paint/canvas.h"

namespace crtsim {

/// A depth for each pixel, from 0, the nearest, to kFarthestDepth. It lies in frame memory, so a
/// read and a write cost what they do for a pixel.
class DepthBuffer {
 public:
  virtual ~DepthBuffer() = default;
  virtual int read_depth(Point at) = 0;
  virtual void write_depth(Point at, int depth) = 0;
};

/// Fills by the even-odd rule, but only the pixels that are nearer than the depth buffer says, and
/// records their depths. There is a depth for each vertex; it is interpolated down the edges and
/// then along each span. An edge costs what it does in fill_polygon, a span 16 clocks for its
/// division, and a pixel one read.
void fill_with_depth(Canvas& canvas, DepthBuffer& buffer, std::span<const Point> vertices,
                     std::span<const int> depths, std::uint32_t value);

}  // namespace crtsim
