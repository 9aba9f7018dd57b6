#include "models/monitor/light_pen.h"

#include <cmath>

namespace crtsim {

void LightPen::start_field(const RasterGeometry& geometry, Hertz clock) {
  if (!geometry.refresh_known) return;
  // Of `count` equal parts, the one that a share of the whole falls in.
  const auto part = [](double share, double count) {
    return std::min(std::floor(share * std::round(count) + 1e-9), std::round(count) - 1);
  };
  const Interval& across = geometry.across.picture;
  const double cycle = clock.seconds(1);
  across_ = std::llround(across.from / cycle + part(config_.x, (across.to - across.from) / cycle));

  const Interval& down = geometry.down.picture;
  const double pitch = geometry.line_pitch();
  down_ = down.from + pitch * (part(config_.y, (down.to - down.from) / pitch + 1) - 0.25);
}

void LightPen::start_line(Cycles cycle, double down) {
  if (!down_ || down < *down_) return;
  down_.reset();
  flash_ = cycle + across_;
}

std::optional<Cycles> LightPen::watch(const CableRun& run, Cycles from, Cycles to) const {
  constexpr int kThreshold = 32;  // Of 255, on the strongest gun.
  if (flash_ < from || flash_ >= to) return {};
  const Rgb color = to_rgb(run.samples[static_cast<std::size_t>(flash_ - run.start)]);
  if (std::max({color.r, color.g, color.b}) < kThreshold) return {};
  return flash_ + (config_.delay_ns > 0 ? run.clock.cycles_in_ns(config_.delay_ns) : 0);
}

}  // namespace crtsim
