#include "models/video/dac.h"

#include <algorithm>
#include <utility>

namespace crtsim {

Dac::Dac(const sc_core::sc_module_name& name, const Config& config)
    : sc_module(name), config_(config) {
  for (std::uint32_t code = 0; code < 1U << config.bits; ++code) {
    level_of_code_.push_back(static_cast<std::uint8_t>(rescale(code, config.bits, 8)));
  }
}

void Dac::advance_to(Cycles end) {
  now_ = end;
  for (; !held_.empty() && held_.front().cycle < now_; held_.pop_front()) {
    const Held& held = held_.front();
    drive({held.cycle, 1, held.hsync, held.vsync, {&held.code, held.blank ? 0U : 1U}});
  }
}

void Dac::take(const PixelRun& run) {
  PixelRun delayed = run;
  ++delayed.start;
  if (delayed.start < now_) drive(delayed.part(delayed.start, std::min(delayed.end(), now_)));
  for (Cycles cycle = std::max(delayed.start, now_); cycle < delayed.end(); ++cycle) {
    const bool blanked = run.values.empty();
    held_.push_back({cycle, run.hsync, run.vsync, blanked,
                     blanked ? 0 : run.values[static_cast<std::size_t>(cycle - delayed.start)]});
  }
}

void Dac::drive(const PixelRun& run) {
  std::span<const Sample> samples = run.values;  // Three 8-bit codes are a sample already.
  if (config_.bits != 8) {
    samples_.resize(std::max(samples_.size(), run.values.size()));
    std::ranges::transform(run.values, samples_.begin(), [this](std::uint32_t code) {
      return to_sample({level_of_code_[gun_code(code, 0)], level_of_code_[gun_code(code, 1)],
                        level_of_code_[gun_code(code, 2)]});
    });
    samples = {samples_.data(), run.values.size()};
  }
  const CableRun signal{config_.pixel_clock, run.start, run.length,    run.hsync,
                        run.vsync,           samples,   config_.levels};
  for (int i = 0; i < cable.size(); ++i) cable[i]->receive(signal);

  if (run.end() != now_) return;
  const std::uint32_t code = run.values.empty() ? 0 : run.values.back();
  // Writing a signal is slow even when its value stays.
  const auto set = []<typename Value>(sc_core::sc_out<Value>& pin, Value& held, Value value) {
    if (std::exchange(held, value) != value) pin.write(value);
  };
  set(hsync, pins_.hsync, run.hsync);
  set(vsync, pins_.vsync, run.vsync);
  set(blank, pins_.blank, run.values.empty());
  set(red, pins_.red, gun_code(code, 0));
  set(green, pins_.green, gun_code(code, 1));
  set(blue, pins_.blue, gun_code(code, 2));
}

Probes Dac::probes() const {
  const auto volts = [this](const sc_core::sc_out<std::uint32_t>& gun) {
    return [this, &gun] {
      const VideoLevels& levels = config_.levels;
      const double share = gun.read() / static_cast<double>((1U << config_.bits) - 1);
      return blank.read() ? 0 : levels.black + (levels.white - levels.black) * share;
    };
  };
  return {{.name = "red_volts", .volts = volts(red)},
          {.name = "green_volts", .volts = volts(green)},
          {.name = "blue_volts", .volts = volts(blue)}};
}

}  // namespace crtsim
