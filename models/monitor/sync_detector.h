#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "models/timing/clock.h"

namespace crtsim {

/// Follows one sync wire and learns its polarity, its pulse width and its period. The pulse is
/// whichever level the wire spends less time at.
class SyncDetector {
 public:
  /// Periods that differ by no more than this share are the same rate. It covers fields of 262 and
  /// 263 lines in turn.
  static constexpr double kTolerance = 0.02;

  /// The level before the first edge. It counts as idle until both levels have been timed.
  void start(bool level) {
    level_ = level;
    positive_ = !level;
  }
  /// The wire changes level. Returns whether that starts a pulse.
  bool toggle(Picoseconds time);

  bool level() const { return level_; }
  bool positive() const { return positive_; }
  /// The start of the latest pulse.
  std::optional<Picoseconds> last_pulse() const { return edges_[positive_].last; }
  /// The width of the latest whole pulse, or 0.
  Picoseconds pulse_width() const { return held_[positive_]; }
  /// The mean period since the rate last changed, in picoseconds, or 0.
  double period() const;
  /// How many periods that mean is of.
  std::int64_t steady_periods() const { return edges_[timed_edge()].periods; }
  /// Whether the period is known and no pulse is overdue.
  bool steady(Picoseconds now) const;

 private:
  /// The edges to one level.
  struct Edges {
    std::optional<Picoseconds> last;
    Picoseconds steady_since = 0;
    std::int64_t periods = 0;
    double period = 0;
  };

  /// Leading edges give the period; trailing ones serve when the signal began within a pulse.
  bool timed_edge() const { return edges_[positive_].periods > 0 ? positive_ : !positive_; }

  bool level_ = false;
  bool positive_ = true;
  std::array<Edges, 2> edges_;
  std::array<Picoseconds, 2> held_{};  ///< How long each level last lasted.
};

}  // namespace crtsim
