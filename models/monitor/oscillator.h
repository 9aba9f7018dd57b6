#pragma once

#include <optional>

#include "models/monitor/monitor_config.h"
#include "models/monitor/sync_detector.h"

namespace crtsim {

/// The oscillator of one axis, and the sync wire that pulls it. Each pulse starts a retrace while
/// their rate is in its range. Otherwise it runs free at the nearer end of the range, and the
/// picture drifts against it.
class Oscillator {
 public:
  Oscillator(const SyncRange& range, double flyback_us);

  const SyncDetector& sync() const { return sync_; }
  void start(bool level) { sync_.start(level); }
  /// The sync wire changes level. Returns whether a pulse starts.
  bool toggle(Picoseconds time);
  void retrace(Picoseconds time) { last_retrace_ = time; }

  bool out_of_range() const { return out_of_range_; }
  std::optional<Picoseconds> last_retrace() const { return last_retrace_; }
  /// When it retraces by itself unless a pulse comes first, or kNever.
  Picoseconds due() const;
  /// In seconds. The period is 0 until it is known.
  double period() const;
  double flyback(double period) const;

 private:
  SyncDetector sync_;
  double shortest_;  ///< Periods, in picoseconds.
  double longest_;
  double flyback_;
  bool out_of_range_ = false;
  std::optional<Picoseconds> last_retrace_;
};

}  // namespace crtsim
