#pragma once

#include <vector>

#include "models/processor/paint/pen.h"

namespace crtsim {

struct DdaStep {
  double x = 0;
  double y = 0;
  Point pixel;  ///< Rounded half up.
};

/// The digital differential analyser: equal steps from one end to the other, of a whole pixel
/// along the major axis.
std::vector<DdaStep> dda_steps(Point from, Point to);

/// 32 clocks for the two divisions, then 3 a pixel: add, round and write.
void dda_line(Canvas& canvas, Point from, Point to, Pen& pen, Ends ends = {});

}  // namespace crtsim
