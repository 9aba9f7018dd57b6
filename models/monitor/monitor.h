#pragma once

#include "models/monitor/monitor_config.h"
#include "models/monitor/sync_detector.h"
#include "models/signal/cable_port.h"
#include "models/signal/probe.h"

namespace crtsim {

/// A raster monitor. It knows only its cable: it finds the polarity and rate of each sync, and
/// locks when both are steady. A sync pulse's leading edge starts the retrace of its deflection
/// ramp. Vsync may come at any phase of a line; when that phase moves by half a line from field to
/// field, the fields interlace.
class Monitor : public sc_core::sc_module, public CableSink {
 public:
  Monitor(const sc_core::sc_module_name& name, const MonitorConfig& config);

  void receive(const CableRun& run) override;

  MonitorReading reading() const;
  /// The beam's deflection during the latest clock, from -1 (left, top) to 1.
  double deflection_x() const;
  double deflection_y() const;
  Probes probes() const;

 private:
  Picoseconds now() const { return clock_.time_of(last_cycle_); }
  void start_field(Picoseconds time);

  MonitorConfig config_;
  SyncDetector hsync_;
  SyncDetector vsync_;
  Hertz clock_;
  Cycles last_cycle_ = -1;
  std::optional<Picoseconds> last_field_;
  bool interlaced_ = false;
};

}  // namespace crtsim
