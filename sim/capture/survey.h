#pragma once

#include <deque>
#include <optional>
#include <string>

#include "sim/capture/nearest_mode.h"
#include "sim/capture/tracker.h"

namespace crtsim {

/// What is known of a video port before any of it is seen.
struct PortFacts {
  double tick_seconds = 1e-12;
  bool pixel_clock = false;  ///< Its clock is known to tick once a pixel.
  bool sure_of_gate = true;  ///< Otherwise the gate is a guess, dropped if it misfits the picture.
  std::optional<NamedMode> meant = {};  ///< The mode to compare with, in place of the nearest.
};

/// What the start of a capture tells about all of it.
struct Survey {
  /// Why no raster can be made out. If this is set, nothing else is.
  std::string failure;

  SyncShape shape;
  ModeMatch match;
  Grid grid;                   ///< Its mode is the measured one.
  double pixel_seconds = 0;    ///< In the capture's time, which need not be real.
  bool clock_ignored = false;  ///< It ticks, but not in step with hsync.
  bool gated = false;          ///< The gate says where the picture is.
  bool gate_ignored = false;
};

/// The last change marks the end.
Survey survey(const std::deque<PinChange>& changes, const PortFacts& facts);

}  // namespace crtsim
