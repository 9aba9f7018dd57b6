#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "testbenches/harness/bench_machine.h"

namespace crtsim::test {

using Pixels = Raster<std::uint32_t>;

inline constexpr int kWidth = 64;
inline constexpr int kHeight = 48;

/// Runs a list to its end, on a screen of kWidth by kHeight unless the settings say otherwise.
inline Scanned draw(const std::string& source, Settings settings = {}, Pace pace = {}) {
  settings.insert(settings.begin(), small_mode(kWidth, kHeight));
  Scanned scanned = scan(source, settings, 0, {.pace = pace});
  EXPECT_TRUE(scanned.measured.halted) << source;
  return scanned;
}

/// How many pixels in memory have a value.
inline std::int64_t count(const Scanned& scanned, std::uint32_t value) {
  return std::ranges::count(scanned.frame_buffer.pixels, value);
}

/// The small screen, with the value that a function gives each pixel.
template <typename Function>
Pixels painted(Function value_at) {
  Pixels pixels = Pixels::blank(kWidth, kHeight);
  for (int y = 0; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x) pixels.at(x, y) = static_cast<std::uint32_t>(value_at(x, y));
  }
  return pixels;
}

/// A statement that puts these values on the screen.
inline std::string loading(const Pixels& pixels) {
  std::string source = fmt::format("rle 0 0 {}", pixels.width);
  for (const std::uint32_t value : pixels.pixels) source += fmt::format(" 1 {}", value);
  return source + "\n";
}

inline testing::AssertionResult same(const Pixels& drawn, const Pixels& expected) {
  for (int y = 0; y < expected.height; ++y) {
    for (int x = 0; x < expected.width; ++x) {
      if (drawn.at(x, y) == expected.at(x, y)) continue;
      return testing::AssertionFailure()
             << fmt::format("({}, {}) is {}, not {}", x, y, drawn.at(x, y), expected.at(x, y));
    }
  }
  return testing::AssertionSuccess();
}

/// For properties of random lists. Every run has the same ones.
class SeededDrawing : public testing::Test {
 protected:
  int between(int low, int high) { return std::uniform_int_distribution(low, high)(random_); }

 private:
  std::mt19937 random_{5};
};

}  // namespace crtsim::test
