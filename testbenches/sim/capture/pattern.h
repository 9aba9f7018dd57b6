#pragma once

#include "firmware/image/png.h"

namespace crtsim::test {

/// What examples/monitor/vga.v shows, at full scale.
inline Rgb pattern_at(int x, int y) {
  const auto level = [](int code) { return static_cast<std::uint8_t>(17 * code); };
  return {level(x / 32 % 16), level(y / 32 % 16), level((x / 32 + y / 32) % 2 == 1 ? 15 : 4)};
}

inline Image pattern(int width = 640, int height = 480) {
  Image image = Image::blank(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) image.at(x, y) = pattern_at(x, y);
  }
  return image;
}

}  // namespace crtsim::test
