#include "models/tube/raster_tube.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "models/tube/flicker.h"
#include "models/tube/raster_plate.h"

namespace crtsim {
namespace {

constexpr double kMaxCells = 4096;
constexpr double kMaxRows = 1 << 16;
/// A change of line period beyond this share is a new mode, and the old picture is dropped.
constexpr double kRetune = 0.02;
/// How far back lines are kept until the frame period is known.
constexpr double kFirstFrameSeconds = 0.1;
constexpr double kFastAfterglow = 0.02;
/// The shutter's timing is worked out once for so many neighbouring cells.
constexpr std::size_t kBlock = 8;
/// A cell counts as lit above this share of white.
constexpr float kLit = 0.01F;

}  // namespace

RasterTube::RasterTube(const TubeConfig& config, const Camera& camera)
    : config_(config),
      camera_(camera),
      coating_(config),
      guns_(config, coating_.has_three_guns()) {}

void RasterTube::retune(double line_period) {
  line_period_ = line_period;
  const double clocks = std::max(std::round(line_period / clock_.seconds(1)), 1.0);
  bin_ = static_cast<std::size_t>(std::ceil(clocks / kMaxCells));
  cells_ = (static_cast<std::size_t>(clocks) + bin_ - 1) / bin_;
  recent_.clear();
  rows_.clear();
  lit_since_.reset();
}

void RasterTube::start_line(double time, std::optional<double> down, double line_period,
                            double field_period) {
  if (std::abs(line_period - line_period_) > kRetune * line_period_) retune(line_period);

  const double frame = field_period > 0 ? 2 * field_period : kFirstFrameSeconds;
  // A fast phosphor needs no state: its lines wait until they are dark, and are then dropped.
  const bool fast = coating_.afterglow() < kFastAfterglow;
  const double look_back = std::max(camera_.exposure, frame) + camera_.before_end +
                           2 * line_period + (fast ? coating_.afterglow() : 0);
  std::vector<Sample> spare;
  for (; !recent_.empty() && recent_.front().time < time - look_back; recent_.pop_front()) {
    if (!fast) strike(rows_[recent_.front().row], recent_.front(), current_);
    spare = std::move(recent_.front().samples);
  }

  scanning_ = down && line_period > 0 && 2 * *down < kMaxRows * line_period;
  if (!scanning_) return;
  const auto row = static_cast<std::size_t>(std::lround(2 * *down / line_period));
  rows_.resize(std::max(rows_.size(), row + 1));
  spare.clear();
  recent_.push_back({time, *down, row, guns_.glow_when_blank(), std::move(spare)});
}

void RasterTube::take(const CableRun& run, Cycles from, Cycles to) {
  if (run.clock != clock_) {
    clock_ = run.clock;
    retune(0);
    scanning_ = false;
  }
  levels_ = run.levels;
  if (!scanning_) return;
  Line& line = recent_.back();
  const std::size_t count =
      std::min(static_cast<std::size_t>(to - from), cells_ * bin_ - line.samples.size());
  if (run.blank()) {
    line.samples.insert(line.samples.end(), count, kBlankSample);
    return;
  }
  const auto samples = run.samples.subspan(static_cast<std::size_t>(from - run.start), count);
  line.samples.insert(line.samples.end(), samples.begin(), samples.end());
  line.lit = true;
  if (!lit_since_ && std::ranges::any_of(samples, [](Sample sample) { return sample != 0; })) {
    lit_since_ = line.time;
  }
}

void RasterTube::strike(Row& row, const Line& line, std::vector<Light>& current) const {
  if (!line.lit && row.level.empty()) return;
  current.resize(cells_);
  guns_.drive(line.samples, clock_, levels_, bin_, current);
  row.level.resize(cells_);
  const Light left = coating_.decay(line.time - row.time);
  row.time = line.time;
  row.down = line.down;
  if (coating_.holds()) {
    row.held.resize(cells_);
    for (std::size_t i = 0; i < cells_; ++i) {
      row.level[i] = row.held[i] + (row.level[i] - row.held[i]) * left + kFloor;
    }
    std::copy_n(current.begin(), (line.samples.size() + bin_ - 1) / bin_, row.held.begin());
    return;
  }
  const Light impulse = coating_.impulse();
  for (std::size_t i = 0; i < cells_; ++i) {
    row.level[i] = row.level[i] * left + (current[i] * impulse + kFloor);
  }
}

/// Adds the light that a row gives from its last pass until the next.
void RasterTube::gather(Exposed& exposed, double until, Interval shutter) const {
  const Row& row = exposed.row;
  if (row.level.empty() || until + line_period_ < shutter.from || row.time > shutter.to) return;
  exposed.light.resize(cells_);
  for (std::size_t first = 0; first < cells_; first += kBlock) {
    const double later = cell_seconds() * static_cast<double>(first);
    const Interval glowing{row.time + later, until + later};
    const Light fading = coating_.gathered(glowing, shutter);
    const double open = std::min(glowing.to, shutter.to) - std::max(glowing.from, shutter.from);
    const Light steady = static_cast<float>(std::max(open, 0.0)) - fading;
    for (std::size_t i = first; i < std::min(first + kBlock, cells_); ++i) {
      exposed.light[i] += row.level[i] * fading;
      if (coating_.holds()) exposed.light[i] += row.held[i] * steady;
    }
  }
}

RasterTube::Exposed RasterTube::expose(std::size_t row, const Passes& passes,
                                       Interval shutter) const {
  Exposed exposed{rows_[row], {}, {}};
  for (const Line* line : passes[row]) {
    gather(exposed, line->time, shutter);
    strike(exposed.row, *line, exposed.current);
  }
  gather(exposed, shutter.to, shutter);
  return exposed;
}

void RasterTube::find_spot(const Exposed& exposed, std::size_t row, const RasterGeometry& geometry,
                           std::optional<Spot>& nearest) const {
  const auto off_centre = [](const Sweep& sweep, double time) {
    return (time - std::midpoint(sweep.picture.from, sweep.picture.to)) / sweep.period;
  };
  const double y = off_centre(geometry.down, exposed.row.down);
  for (std::size_t cell = 0; cell < exposed.current.size(); ++cell) {
    if (brightest(exposed.current[cell]) < kLit) continue;
    const double x = off_centre(geometry.across, cell_seconds() * static_cast<double>(cell));
    if (!nearest || x * x + y * y < nearest->distance) nearest = {x * x + y * y, row, cell};
  }
}

/// An interlaced spot takes in a line of each field; one line alone twitters at half the rate.
Flicker RasterTube::measure_flicker(const Spot& spot, const Passes& passes,
                                    const RasterGeometry& geometry) const {
  const auto glow_of = [&](const Row& row) {
    return Glow{row.level[spot.cell], coating_.holds() ? row.held[spot.cell] : Light{}};
  };
  const Row own = expose(spot.row, passes, {}).row;
  Glow glow = glow_of(own);
  for (const std::size_t next : {spot.row + 1, spot.row - 1}) {
    if (geometry.fields == 1 || next >= rows_.size()) continue;
    const Exposed other = expose(next, passes, {});
    if (other.current.empty() || brightest(other.current[spot.cell]) < kLit) continue;
    const double later = std::max(own.time, other.row.time);
    const Glow a = coating_.after(glow, later - own.time);
    const Glow b = coating_.after(glow_of(other.row), later - other.row.time);
    glow = {a.level + b.level, a.held + b.held};
    break;
  }
  Flicker flicker =
      judge_flicker(measure_ripple(coating_, glow, geometry.down.period), config_.white_cd_m2);
  if (geometry.fields > 1) {
    flicker.twitter = measure_ripple(coating_, glow_of(own), geometry.frame_period());
  }
  return flicker;
}

Screen RasterTube::look(const RasterGeometry& geometry, double now) const {
  Screen screen;
  screen.exposure = camera_.exposure > 0 ? camera_.exposure : geometry.frame_period();
  if (rows_.empty() || geometry.across.period <= 0 || geometry.down.period <= 0) {
    screen.picture = Plate(camera_.height, config_.aspect).develop(config_.mask, config_.panel);
    return screen;
  }
  const Interval shutter{now - camera_.before_end - screen.exposure, now - camera_.before_end};
  const double white = coating_.white(shutter, geometry.frame_period(), lit_since_.value_or(0));

  Passes passes(rows_.size());
  for (const Line& line : recent_) passes[line.row].push_back(&line);
  RasterPlate plate(config_, camera_.height, geometry, cell_seconds(), cells_);
  std::optional<Spot> spot;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    Exposed exposed = expose(row, passes, shutter);
    for (Light& light : exposed.light) light = scaled(coating_.color(light), 1 / white);
    plate.add_line(exposed.row.down, exposed.light);
    find_spot(exposed, row, geometry, spot);
  }
  for (const Line& line : recent_) {
    if (config_.show_retrace && line.time >= shutter.from && line.time < shutter.to &&
        line.time >= shutter.to - geometry.frame_period()) {
      plate.add_retrace(line.down);
    }
  }
  screen.picture = plate.develop();
  if (spot && geometry.refresh_known) screen.flicker = measure_flicker(*spot, passes, geometry);
  return screen;
}

}  // namespace crtsim
