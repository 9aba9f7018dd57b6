#include "models/monitor/sync_detector.h"

#include <cmath>

namespace crtsim {

bool SyncDetector::toggle(Picoseconds time) {
  if (const auto since = edges_[level_].last) held_[level_] = time - *since;
  if (held_[0] > 0 && held_[1] > 0) positive_ = held_[1] < held_[0];
  level_ = !level_;

  Edges& edges = edges_[level_];
  if (edges.last) {
    const auto period = static_cast<double>(time - *edges.last);
    if (std::abs(period - edges.period) > kTolerance * edges.period) {
      edges.steady_since = *edges.last;
      edges.periods = 0;
    }
    edges.period =
        static_cast<double>(time - edges.steady_since) / static_cast<double>(++edges.periods);
  }
  edges.last = time;
  return level_ == positive_;
}

double SyncDetector::period() const { return edges_[timed_edge()].period; }

bool SyncDetector::steady(Picoseconds now) const {
  const Edges& edges = edges_[timed_edge()];
  return edges.periods > 0 &&
         static_cast<double>(now - *edges.last) <= edges.period * (1 + kTolerance);
}

}  // namespace crtsim
