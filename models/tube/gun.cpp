#include "models/tube/gun.h"

#include <cmath>
#include <numbers>

namespace crtsim {
namespace {

constexpr double kWhiteVolts = 0.7;
constexpr int kSteps = 1020;
constexpr int kMaxStep = 2 * kSteps;  // The amplifier clips at twice white.
constexpr double kSettledAfter = 10;  // Time constants.

using Steps = int __attribute__((vector_size(16)));

}  // namespace

Guns::Guns(const TubeConfig& config, bool three) : config_(config), three_(three) {
  for (int step = 0; step <= kMaxStep; ++step) {
    current_.push_back(static_cast<float>(std::pow(step / double{kSteps}, config.gamma)));
  }
}

void Guns::drive(std::span<const Sample> samples, Hertz clock, const VideoLevels& levels,
                 std::size_t bin, std::span<Light> cells) const {
  const double amplifier =
      config_.bandwidth_mhz > 0 ? 1e-6 / (2 * std::numbers::pi * config_.bandwidth_mhz) : 0;
  const double settling = levels.settling_ns / 1e9 / std::log(100.0);
  const double tau = std::max(std::hypot(amplifier, settling) / clock.seconds(1), 1e-6);
  // Of the lag at the start of a clock: what is left at its end, and on average through it.
  const auto left = static_cast<float>(tau > 0.05 ? std::exp(-1 / tau) : 0);
  const auto mean = static_cast<float>(tau * (1 - left));

  const double gain = kSteps * config_.contrast / kWhiteVolts;
  const auto per_level = static_cast<float>(gain * (levels.white - levels.black) / 255);
  const auto blank = static_cast<float>(kSteps * config_.brightness + 0.5);
  const auto black = static_cast<float>(blank + gain * levels.black);

  Light drive = uniform(blank);
  const auto current = [&](Sample sample) {
    const auto word = static_cast<int>(sample);
    Light wires = __builtin_convertvector(Steps{word, word >> 8, word >> 16} & 0xFF, Light);
    if (!three_) wires = uniform(0.299F * wires[0] + 0.587F * wires[1] + 0.114F * wires[2]);
    const Light target = wires * per_level + (sample == kBlankSample ? blank : black);
    Light average = target + (drive - target) * mean;
    drive = drive * left + (target * (1 - left) + kFloor);
    average = average > 0 ? average : Light{};
    average = average < kMaxStep ? average : uniform(kMaxStep);
    const Steps step = __builtin_convertvector(average, Steps);
    const float* const table = current_.data();
    return Light{table[step[0]], table[step[1]], table[step[2]]};
  };

  // Once a level has been held for long enough to settle, its current is that of the clock before.
  const auto settled = static_cast<std::size_t>(kSettledAfter * tau) + 2;
  const std::size_t count = std::min(samples.size(), cells.size() * bin);
  std::size_t changed = 0;
  Light latest = {};
  const auto next = [&](std::size_t i) {
    if (i > 0 && samples[i] != samples[i - 1]) changed = i;
    if (i - changed < settled) latest = current(samples[i]);
    return latest;
  };
  if (bin == 1) {
    for (std::size_t i = 0; i < count; ++i) cells[i] = next(i);
    std::ranges::fill(cells.subspan(count), Light{});
    return;
  }
  std::ranges::fill(cells, Light{});
  for (std::size_t i = 0; i < count; ++i) cells[i / bin] += next(i) / static_cast<float>(bin);
}

}  // namespace crtsim
