#pragma once

#include <algorithm>

#include "models/tube/phosphor.h"

namespace crtsim {

/// One axis of a raster. Times are in seconds from the start of its retrace. The beam flies back
/// at a steady speed, then sweeps to reach the far side as the next retrace is due.
struct Sweep {
  double period = 0;
  double flyback = 0;
  Interval picture = {};  ///< The part of the sweep that is fitted to the face.

  /// The time at which the sweep passes the place where the beam is at `time`.
  double swept(double time) const {
    return time < flyback ? period - time / flyback * (period - flyback) : time;
  }
  /// From -1 (left, top) to 1.
  double deflection(double time) const {
    return std::min(2 * (swept(time) - flyback) / (period - flyback) - 1, 1.0);
  }
};

/// Where the deflection circuits put the beam. `down.picture` runs from the start of the top line
/// to the start of the bottom one.
struct RasterGeometry {
  Sweep across;
  Sweep down;
  int fields = 1;
  bool refresh_known = false;  ///< If not, `down.period` is only as long as the field so far.

  double line_pitch() const { return across.period / fields; }
  double frame_period() const { return down.period * fields; }
};

}  // namespace crtsim
