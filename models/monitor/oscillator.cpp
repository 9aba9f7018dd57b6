#include "models/monitor/oscillator.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace crtsim {

Oscillator::Oscillator(const SyncRange& range, double flyback_us)
    : shortest_(range.max_hz > 0 ? 1e12 / range.max_hz : 0),
      longest_(range.min_hz > 0 ? 1e12 / range.min_hz : std::numeric_limits<double>::infinity()),
      flyback_(flyback_us / 1e6) {}

bool Oscillator::toggle(Picoseconds time) {
  constexpr double kRounding = 1e-6;  // A rate right at a limit is in range.
  const bool pulse = sync_.toggle(time);
  const double period = sync_.period();
  out_of_range_ =
      period > 0 && (period < shortest_ * (1 - kRounding) || period > longest_ * (1 + kRounding));
  return pulse;
}

Picoseconds Oscillator::due() const {
  const double wait = out_of_range_ ? std::clamp(sync_.period(), shortest_, longest_)
                                    : longest_ * (1 + SyncDetector::kTolerance);
  return wait < static_cast<double>(kNever) ? last_retrace_.value_or(0) + std::llround(wait)
                                            : kNever;
}

double Oscillator::period() const {
  if (sync_.period() > 0) return std::clamp(sync_.period(), shortest_, longest_) / 1e12;
  const bool running_free =
      last_retrace_ && last_retrace_ != sync_.last_pulse() && std::isfinite(longest_);
  return running_free ? longest_ / 1e12 : 0;
}

double Oscillator::flyback(double period) const {
  const double pulse = to_seconds(sync_.pulse_width());
  return std::min(flyback_ > 0 ? flyback_ : pulse, period / 2);
}

}  // namespace crtsim
