#include "models/monitor/monitor.h"

#include <algorithm>
#include <cmath>

namespace crtsim {
namespace {

/// Lines in a row that must agree before the line oscillator counts as locked.
constexpr std::int64_t kLockLines = 4;

/// A sawtooth that flies back from 1 to -1 at each pulse, then sweeps to reach 1 as the next is
/// due. It rests at the centre until the period is known.
double ramp(const SyncDetector& sync, double flyback_us, Picoseconds now) {
  const double period = sync.period();
  if (period == 0 || !sync.last_pulse()) return 0;
  const double wanted = flyback_us > 0 ? flyback_us * 1e6 : static_cast<double>(sync.pulse_width());
  const double flyback = std::min(wanted, period / 2);
  const auto time = static_cast<double>(now - *sync.last_pulse());
  if (time < flyback) return 1 - 2 * time / flyback;
  return std::min(2 * (time - flyback) / (period - flyback) - 1, 1.0);
}

double rate_hz(const SyncDetector& sync) { return sync.period() > 0 ? 1e12 / sync.period() : 0; }

}  // namespace

Monitor::Monitor(const sc_core::sc_module_name& name, const MonitorConfig& config)
    : sc_module(name), config_(config) {}

void Monitor::receive(const CableRun& run) {
  if (last_cycle_ < 0) {
    hsync_.start(run.hsync);
    vsync_.start(run.vsync);
  }
  clock_ = run.clock;
  last_cycle_ = run.end() - 1;
  if (run.hsync != hsync_.level()) hsync_.toggle(clock_.time_of(run.start));
  if (run.vsync != vsync_.level() && vsync_.toggle(clock_.time_of(run.start))) {
    start_field(clock_.time_of(run.start));
  }
}

void Monitor::start_field(Picoseconds time) {
  if (last_field_ && hsync_.period() > 0) {
    const double lines = static_cast<double>(time - *last_field_) / hsync_.period();
    interlaced_ = std::abs(lines - std::round(lines)) > 0.25;
  }
  last_field_ = time;
}

MonitorReading Monitor::reading() const {
  return {.locked =
              hsync_.steady(now()) && hsync_.steady_periods() >= kLockLines && vsync_.steady(now()),
          .line_rate_hz = rate_hz(hsync_),
          .refresh_hz = rate_hz(vsync_),
          .interlaced = interlaced_,
          .hsync_positive = hsync_.positive(),
          .vsync_positive = vsync_.positive()};
}

double Monitor::deflection_x() const { return ramp(hsync_, config_.h_flyback_us, now()); }
double Monitor::deflection_y() const { return ramp(vsync_, config_.v_flyback_us, now()); }

Probes Monitor::probes() const {
  return {{"locked", 1, [this] { return reading().locked; }},
          {.name = "deflection_x", .volts = [this] { return deflection_x(); }},
          {.name = "deflection_y", .volts = [this] { return deflection_y(); }}};
}

}  // namespace crtsim
