#pragma once

namespace crtsim {

struct MonitorConfig {
  /// How long each retrace takes. 0 is the ideal: as long as the sync pulse.
  double h_flyback_us = 0;
  double v_flyback_us = 0;
};

/// What a monitor has learnt from its cable. A rate is 0 until two pulses have come.
struct MonitorReading {
  bool locked = false;
  double line_rate_hz = 0;
  double refresh_hz = 0;  ///< The field rate.
  bool interlaced = false;
  bool hsync_positive = false;
  bool vsync_positive = false;

  bool operator==(const MonitorReading&) const = default;
};

}  // namespace crtsim
