#pragma once

#include <optional>

#include "models/monitor/monitor_config.h"
#include "models/signal/cable.h"
#include "models/tube/raster_geometry.h"

namespace crtsim {

/// A photocell held against the glass. It fires once a field, as the beam passes under it on the
/// nearest line, if the beam is on there.
class LightPen {
 public:
  explicit LightPen(const PenConfig& config) : config_(config) {}

  void start_field(const RasterGeometry& geometry, Hertz clock);
  /// The line starts `down` seconds after the vertical retrace.
  void start_line(Cycles cycle, double down);
  /// The cycle of the strobe, if the flash falls in this part of a run.
  std::optional<Cycles> watch(const CableRun& run, Cycles from, Cycles to) const;

 private:
  PenConfig config_;
  std::optional<double> down_;  ///< Where it is aimed, until the beam has got there.
  Cycles across_ = 0;
  Cycles flash_ = kNever;
};

}  // namespace crtsim
