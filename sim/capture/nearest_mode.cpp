#include "sim/capture/nearest_mode.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "models/timing/standard_modes.h"

namespace crtsim {
namespace {

/// Totals within this share of a mode's are a try at that mode.
constexpr double kNear = 0.06;
constexpr int kMaxClocksAPixel = 16;
constexpr int kMaxPixelsAClock = 8;

double error(double measured, double standard) { return std::abs(measured - standard) / standard; }

/// One wild figure, as from a counter that never wraps, must not outweigh all the others.
double capped(double error) { return std::min(error, 0.1) + 0.01 * std::min(error, 10.0); }

struct Fit {
  double cost = 0;
  bool near = false;
};

Fit fit(const SyncShape& shape, const VideoMode& mode, double pixel) {
  const double lines = static_cast<double>(mode.v_total()) / mode.fields();
  const double line_error = error(shape.line / pixel, mode.h_total());
  const double hsync_error = error(shape.hsync / pixel, mode.h.sync);
  const double field_error =
      error(shape.field_lines.value_or(std::max(lines, shape.least_field_lines)), lines);
  const double rate_error = error(1 / shape.line_seconds, mode.line_rate_hz());

  double cost = capped(line_error) + capped(field_error) + 0.3 * capped(hsync_error) +
                (shape.by_clock ? 0.005 : 0.2) * capped(rate_error);
  if (shape.vsync_lines) cost += 0.02 * capped(error(*shape.vsync_lines, mode.v.sync));
  if (shape.hsync_positive != mode.h.sync_positive) cost += 0.001;
  if (shape.vsync_positive.value_or(mode.v.sync_positive) != mode.v.sync_positive) cost += 0.001;
  if (shape.field_lines && shape.interlaced() != mode.interlaced) cost += 0.05;
  if (shape.by_clock && pixel != 1) cost += 0.01;

  const bool close = line_error < kNear && field_error < kNear;
  if (!shape.by_clock) return {cost, close && (shape.field_lines || hsync_error < kNear)};
  const bool one_axis_exact = line_error == 0 || (shape.field_lines && field_error == 0);
  return {cost, close || (hsync_error == 0 && one_axis_exact)};
}

std::vector<double> pixel_lengths(const SyncShape& shape, const VideoMode& mode, bool any_ratio) {
  if (!shape.by_clock) return {shape.line / mode.h_total()};
  std::vector<double> lengths = {1};
  if (!any_ratio) return lengths;
  for (int n = 2; n <= kMaxClocksAPixel; ++n) {
    if (std::fmod(shape.line, n) == 0) lengths.push_back(n);
  }
  // A slow clock is told from a short line only by the line's rate.
  if (error(1 / shape.line_seconds, mode.line_rate_hz()) < kNear) {
    for (int n = 2; n <= kMaxPixelsAClock; ++n) lengths.push_back(1.0 / n);
  }
  return lengths;
}

}  // namespace

bool SyncShape::interlaced() const {
  return field_lines && std::abs(*field_lines - std::round(*field_lines)) > 0.25;
}

ModeMatch nearest_mode(const SyncShape& shape, const std::optional<NamedMode>& meant,
                       bool any_ratio) {
  ModeMatch match;
  double least = std::numeric_limits<double>::infinity();
  const auto consider = [&](const NamedMode& named) {
    for (const double pixel : pixel_lengths(shape, named.mode, any_ratio)) {
      const auto [cost, near] = fit(shape, named.mode, pixel);
      if (cost >= least || (shape.by_clock && pixel != 1 && !near)) continue;
      least = cost;
      match = {named, pixel, near || meant.has_value()};
    }
  };
  if (meant) {
    consider(*meant);
  } else {
    for (const StandardMode& standard : standard_modes()) consider({standard.mode, standard.name});
  }
  return match;
}

}  // namespace crtsim
