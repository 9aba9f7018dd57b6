#include "models/tube/flicker.h"

#include <fmt/core.h>

#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

namespace crtsim {

Ripple measure_ripple(const Coating& coating, const Glow& glow, double period) {
  constexpr int kSteps = 400;
  Ripple ripple{.rate_hz = 1 / period, .curve = {}};
  for (int step = 0; step <= kSteps; ++step) {
    ripple.curve.push_back(
        luminance(coating.color(coating.after(glow, period * step / kSteps).level)));
  }
  const auto [least, most] = std::ranges::minmax(ripple.curve);
  if (most <= 0) return ripple;
  ripple.percent = 100 * (most - least) / (most + least);
  for (double& light : ripple.curve) light *= 100 / most;

  // A short flash falls between the samples, so each exponential is integrated exactly.
  double total = luminance(coating.color(glow.held)) * period;
  std::complex<double> fundamental;
  for (int layer = 0; layer < kLanes; ++layer) {
    Light alone = {};
    alone[layer] = glow.level[layer] - glow.held[layer];
    const double tau = coating.time_constant(layer);
    const double light = luminance(coating.color(alone)) * tau * -std::expm1(-period / tau);
    total += light;
    fundamental += light / std::complex(1.0, 2 * std::numbers::pi * tau / period);
  }
  ripple.fundamental = 2 * std::abs(fundamental) / total;
  return ripple;
}

Flicker judge_flicker(Ripple spot, double white_cd_m2) {
  // A law of the Ferry-Porter kind: the rate rises with the logarithm of the light that ripples on
  // the retina. The constants are working figures, from no standard.
  constexpr double kBaseHz = 13.8;
  constexpr double kSlopeHz = 8.3;
  const double pupil_mm2 = 12.45 * std::pow(white_cd_m2, -0.16);
  const double trolands = white_cd_m2 * pupil_mm2 * spot.fundamental;
  return {.spot = std::move(spot),
          .twitter = {},
          .fusion_hz = trolands > 0 ? std::max(kBaseHz + kSlopeHz * std::log(trolands), 0.0) : 0,
          .assumptions = fmt::format(
              "an estimate, to no standard: a white screen of {:g} cd/m2 that fills 30 degrees in "
              "a dark room, a pupil of {:.1f} mm2, and fusion at {} + {} ln(the fundamental in "
              "trolands) Hz",
              white_cd_m2, pupil_mm2, kBaseHz, kSlopeHz)};
}

}  // namespace crtsim
