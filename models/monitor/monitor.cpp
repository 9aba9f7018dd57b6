#include "models/monitor/monitor.h"

#include <algorithm>
#include <cmath>

#include "models/tube/raster_tube.h"

namespace crtsim {
namespace {

/// Lines in a row that must agree before the line oscillator counts as locked.
constexpr std::int64_t kLockLines = 4;

double rate_hz(const SyncDetector& sync) { return sync.period() > 0 ? 1e12 / sync.period() : 0; }

/// The picture starts `start` seconds after the retrace does.
Foldover foldover(const Sweep& sweep, double start) {
  const double early = sweep.flyback - start;
  if (early < 1e-11) return {};
  return {.us = early * 1e6, .width = early / sweep.flyback, .after_sync_us = start * 1e6};
}

}  // namespace

void Monitor::Extent::include(const Extent& other) {
  *this = {std::min(left, other.left), std::max(right, other.right), std::min(top, other.top),
           std::max(bottom, other.bottom)};
}

Monitor::Monitor(const sc_core::sc_module_name& name, const MonitorConfig& config,
                 const std::optional<Camera>& camera)
    : sc_module(name),
      config_(config),
      horizontal_(config.h_range, config.h_flyback_us),
      vertical_(config.v_range, config.v_flyback_us),
      tube_(camera ? std::make_unique<RasterTube>(config.tube, *camera) : nullptr),
      pen_(config.pen) {}

Monitor::~Monitor() = default;

void Monitor::set_camera(const Camera& camera) {
  if (tube_) tube_->set_camera(camera);
}

void Monitor::receive(const CableRun& run) {
  clock_ = run.clock;
  if (last_cycle_ < 0) {
    horizontal_.start(run.hsync);
    vertical_.start(run.vsync);
    schedule();
  }
  last_cycle_ = run.end() - 1;
  if (run.hsync != horizontal_.sync().level() || run.vsync != vertical_.sync().level()) {
    follow_sync(run);
  }
  for (Cycles from = run.start, to = 0; from < run.end(); from = to) {
    if (next_due_ <= from) run_free(from);
    to = std::clamp(next_due_, from + 1, run.end());
    if (tube_) tube_->take(run, from, to);
    if (run.blank() || !line_down_) continue;
    extents_[0].include({from - line_start_, to - line_start_, *line_down_, *line_down_});
    if (!pen_ || pen_strobe.size() == 0) continue;
    if (const auto cycle = pen_->watch(run, from, to)) pen_strobe->strobe(*cycle);
  }
}

void Monitor::follow_sync(const CableRun& run) {
  const Picoseconds time = clock_.time_of(run.start);
  if (run.vsync != vertical_.sync().level() && vertical_.toggle(time)) {
    if (last_vsync_ && horizontal_.sync().period() > 0) {
      const double lines = static_cast<double>(time - *last_vsync_) / horizontal_.sync().period();
      interlaced_ = std::abs(lines - std::round(lines)) > 0.25;
    }
    last_vsync_ = time;
    if (!vertical_.out_of_range()) start_field(time);
  }
  if (run.hsync != horizontal_.sync().level() && horizontal_.toggle(time) &&
      !horizontal_.out_of_range()) {
    start_line(run.start, time);
  }
  schedule();
}

void Monitor::run_free(Cycles cycle) {
  // A retrace that is overdue by a whole clock, as when the rate has just changed, starts now.
  const Picoseconds time = clock_.time_of(cycle);
  const Picoseconds before = clock_.time_of(std::max<Cycles>(cycle - 1, 0));
  if (const Picoseconds due = vertical_.due(); due <= time) start_field(std::max(due, before));
  if (const Picoseconds due = horizontal_.due(); due <= time)
    start_line(cycle, std::max(due, before));
  schedule();
}

void Monitor::schedule() {
  const Picoseconds due = std::min(horizontal_.due(), vertical_.due());
  next_due_ = due == kNever ? kNever : clock_.first_cycle_at(due);
}

void Monitor::start_line(Cycles cycle, Picoseconds time) {
  horizontal_.retrace(time);
  line_start_ = cycle;
  if (const auto field = vertical_.last_retrace())
    line_down_ = std::max<Picoseconds>(time - *field, 0);
  if (pen_ && line_down_) pen_->start_line(cycle, to_seconds(*line_down_));
  if (!tube_) return;
  // A panel does not tear or roll: it shows nothing.
  const bool muted = config_.tube.panel && (horizontal_.out_of_range() || vertical_.out_of_range());
  tube_->start_line(to_seconds(time),
                    line_down_ ? std::optional(to_seconds(*line_down_)) : std::nullopt,
                    muted ? 0 : horizontal_.period(), vertical_.period());
}

void Monitor::start_field(Picoseconds time) {
  vertical_.retrace(time);
  extents_ = {Extent{}, extents_[0], extents_[1]};
  if (pen_) pen_->start_field(geometry(), clock_);
}

Monitor::Extent Monitor::extent() const {
  Extent all = extents_[0];
  all.include(extents_[1]);
  if (interlaced_) all.include(extents_[2]);
  return all;
}

RasterGeometry Monitor::geometry() const {
  const double line = horizontal_.period();
  const bool refresh_known = vertical_.period() > 0;
  const double field = refresh_known ? vertical_.period()
                       : line_down_  ? to_seconds(*line_down_) + line
                                     : 0;
  RasterGeometry geometry{.across = {line, horizontal_.flyback(line)},
                          .down = {field, vertical_.flyback(field)},
                          .fields = interlaced_ && !horizontal_.out_of_range() ? 2 : 1,
                          .refresh_known = refresh_known};
  if (line == 0 || field == 0) return geometry;

  const Extent lit = extent();
  const bool fits = lit.left != kNever && !config_.tube.underscan && !config_.tube.show_retrace;
  Sweep& across = geometry.across;
  across.picture = {across.flyback, line};
  if (fits && !horizontal_.out_of_range() && clock_.seconds(lit.right - 1) > across.flyback) {
    across.picture = {std::max(clock_.seconds(lit.left), across.flyback),
                      clock_.seconds(lit.right)};
  }

  // The top of the whole sweep is the first line that starts after the flyback.
  Sweep& down = geometry.down;
  const double pitch = geometry.line_pitch();
  const double phase = to_seconds(line_down_.value_or(0));
  const double first = phase + pitch * std::ceil((down.flyback - phase) / pitch - 1e-3);
  down.picture = {first, std::max(field - pitch, first)};
  if (fits && !vertical_.out_of_range() && to_seconds(lit.bottom) >= first) {
    down.picture = {std::max(to_seconds(lit.top), first), to_seconds(lit.bottom)};
  }
  return geometry;
}

MonitorReading Monitor::reading() const {
  const SyncDetector& hsync = horizontal_.sync();
  const SyncDetector& vsync = vertical_.sync();
  MonitorReading reading{.line_rate_hz = rate_hz(hsync),
                         .refresh_hz = rate_hz(vsync),
                         .interlaced = interlaced_,
                         .hsync_positive = hsync.positive(),
                         .vsync_positive = vsync.positive(),
                         .h_out_of_range = horizontal_.out_of_range(),
                         .v_out_of_range = vertical_.out_of_range()};
  const bool lines_held =
      hsync.steady(now()) && hsync.steady_periods() >= kLockLines && !reading.h_out_of_range;
  reading.locked = lines_held && vsync.steady(now()) && !reading.v_out_of_range;

  const Extent lit = extent();
  if (!lines_held || lit.left == kNever) return reading;
  const RasterGeometry sweeps = geometry();
  if (config_.h_flyback_us > 0)
    reading.h_foldover = foldover(sweeps.across, clock_.seconds(lit.left));
  if (config_.v_flyback_us > 0 && reading.locked)
    reading.v_foldover = foldover(sweeps.down, to_seconds(lit.top));
  return reading;
}

std::optional<Screen> Monitor::screen() const {
  if (!tube_) return {};
  return tube_->look(geometry(), clock_.seconds(last_cycle_ + 1));
}

/// The beam rests at the centre until the period is known.
double Monitor::deflection(const Oscillator& oscillator) const {
  const double period = oscillator.period();
  if (period == 0 || !oscillator.last_retrace()) return 0;
  return Sweep{period, oscillator.flyback(period)}.deflection(
      to_seconds(now() - *oscillator.last_retrace()));
}

Probes Monitor::probes() const {
  return {{"locked", 1, [this] { return reading().locked; }},
          {.name = "deflection_x", .volts = [this] { return deflection_x(); }},
          {.name = "deflection_y", .volts = [this] { return deflection_y(); }}};
}

}  // namespace crtsim
