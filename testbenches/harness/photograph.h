#pragma once

#include <cmath>
#include <string>

#include "models/tube/light.h"
#include "testbenches/harness/bench_machine.h"

namespace crtsim::test {

/// 160x120 in a raster of 200x140, with 30 clocks and 16 lines from the start of sync to the
/// picture.
inline std::string mode_at(double refresh_hz) {
  return "mode=Modeline \"m\" " + std::to_string(0.028 * refresh_hz) +
         " 160 170 180 200 120 124 126 140";
}
inline constexpr const char* kInterlaced =
    "mode=Modeline \"m\" 0.705 160 170 180 200 120 124 128 141 interlace";

/// A small picture is quick.
inline constexpr Camera kSmallCamera{.height = 240};

inline Scanned photograph(const std::string& source, const Settings& settings, int frames = 0,
                          const Camera& camera = kSmallCamera, Step step = Step::kSpan) {
  return scan(source, settings, frames, {.pace = {step}, .camera = camera});
}

/// The mean linear RGB of a patch of a photograph. The centre and the reach are shares of the
/// picture within the bezel, which is 9 % of the picture's height wide.
inline Light light_at(const Scanned& run, double x, double y, double x_reach = 0.02,
                      double y_reach = 0.02) {
  const Image& image = run.screen->picture;
  const double margin = std::floor(image.height * 0.09 / 1.18);
  const auto pixel = [&](double share, int size) {
    return static_cast<int>(margin + share * (size - 2 * margin));
  };
  const auto linear = [](int code) {
    return static_cast<float>(code <= 10 ? code / 255.0 / 12.92
                                         : std::pow((code / 255.0 + 0.055) / 1.055, 2.4));
  };
  Light sum = {};
  for (int row = pixel(y - y_reach, image.height); row <= pixel(y + y_reach, image.height); ++row) {
    for (int column = pixel(x - x_reach, image.width); column <= pixel(x + x_reach, image.width);
         ++column) {
      const Rgb color = image.at(column, row);
      sum += Light{linear(color.r), linear(color.g), linear(color.b), 1};
    }
  }
  return sum / sum[3];
}

/// The light of unlit glass is below this.
inline constexpr float kDark = 0.012F;

}  // namespace crtsim::test
