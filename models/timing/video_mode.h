#pragma once

#include "models/timing/clock.h"

namespace crtsim {

/// One direction of a raster: pixel clocks across, or lines down. Borders count as porch.
struct Axis {
  int active = 0;
  int front_porch = 0;
  int sync = 0;
  int back_porch = 0;
  bool sync_positive = false;

  int blanking() const { return front_porch + sync + back_porch; }
  bool operator==(const Axis&) const = default;
};

/// The timing of a raster. When it is interlaced, `v.active` counts both fields, and the vertical
/// porches and sync are those of one field, without the half line.
struct VideoMode {
  Hertz pixel_clock;
  Axis h;
  Axis v;
  bool interlaced = false;
  int pixel_repeat = 1;  ///< Clocks for which each pixel is shown.
  int line_repeat = 1;   ///< Times that each row is scanned.

  /// The picture's size in frame buffer pixels.
  int width() const { return (h.active + pixel_repeat - 1) / pixel_repeat; }
  int height() const { return (v.active + line_repeat - 1) / line_repeat; }

  int fields() const { return interlaced ? 2 : 1; }
  int h_total() const { return h.active + h.blanking(); }
  int v_total() const { return v.active + (interlaced ? 2 * v.blanking() + 1 : v.blanking()); }
  Cycles frame_cycles() const { return Cycles{h_total()} * v_total(); }

  double line_rate_hz() const { return 1 / pixel_clock.seconds(h_total()); }
  /// The field rate.
  double refresh_hz() const { return fields() / pixel_clock.seconds(frame_cycles()); }

  bool operator==(const VideoMode&) const = default;
};

/// A mode as people ask for one: "1024x768@75".
struct ModeRequest {
  int width = 0;
  int height = 0;
  double refresh_hz = 0;  ///< The field rate.
  bool interlaced = false;
};

}  // namespace crtsim
