#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <unordered_set>
#include <vector>

#include "sim/verify/bench.h"

namespace crtsim::test {

/// Points of the first quadrant, from the centre.
using Quadrant = std::vector<std::pair<std::int64_t, std::int64_t>>;

/// Down to the diagonal, y is the square root of r^2 - x^2, rounded. That is never a tie.
inline Quadrant circle_quadrant(const EngineCommand& circle) {
  const std::int64_t r = circle.x1;
  Quadrant points;
  for (std::int64_t x = 0; x <= r; ++x) {
    const std::int64_t y = std::llround(std::sqrt(static_cast<double>(r * r - x * x)));
    if (x <= y) points.insert(points.end(), {{x, y}, {y, x}});
  }
  return points;
}

/// Evaluates the ellipse's own equation afresh at every midpoint; nothing is carried along.
inline Quadrant ellipse_quadrant(const EngineCommand& ellipse) {
  const std::int64_t a2 = std::int64_t{ellipse.x1} * ellipse.x1;
  const std::int64_t b2 = std::int64_t{ellipse.y1} * ellipse.y1;
  const auto at_half_of = [&](std::int64_t x, std::int64_t y) {
    return b2 * x * x + a2 * y * y - 4 * a2 * b2;  // Negative inside.
  };
  std::int64_t x = 0;
  std::int64_t y = ellipse.y1;
  Quadrant points = {{x, y}};
  while (b2 * x < a2 * y) {
    if (at_half_of(2 * x + 2, 2 * y - 1) >= 0) --y;
    points.emplace_back(++x, y);
  }
  while (y > 0) {
    if (at_half_of(2 * x + 1, 2 * y - 2) <= 0) ++x;
    points.emplace_back(x, --y);
  }
  while (x < ellipse.x1) points.emplace_back(++x, 0);
  return points;
}

/// Wants every pixel of the outline once, in any order, and last_o on the final one alone.
class OutlineScoreboard : public verify::Scoreboard {
 public:
  explicit OutlineScoreboard(Quadrant (*quadrant)(const EngineCommand&)) : quadrant_(quadrant) {}

  std::string judge(const EngineCommand& shape, std::int64_t index, verify::Pixel pixel) override {
    if (index == 0) {
      owed_ = {};
      for (const auto& [x, y] : quadrant_(shape)) {
        owed_.insert({key(x, y), key(-x, y), key(x, -y), key(-x, -y)});
      }
    }
    if (owed_.erase(key(pixel.x - shape.x0, pixel.y - shape.y0)) == 0) {
      return "a pixel is off the outline, or repeated";
    }
    return pixel.last == owed_.empty() ? "" : "last_o is wrong";
  }

 private:
  static std::int64_t key(std::int64_t x, std::int64_t y) { return x * 1'000'003 + y; }

  Quadrant (*quadrant_)(const EngineCommand&);
  std::unordered_set<std::int64_t> owed_;
};

/// Empty if the trial passes.
inline std::string fault_in(const verify::EngineMaker& make_engine, const verify::Trial& trial,
                            verify::Scoreboard&& scoreboard) {
  const auto failure = verify::play(make_engine, trial, scoreboard).failure;
  if (!failure) return "";
  const EngineCommand& command = trial.commands[failure->command];
  return failure->message + " in " + std::to_string(command.x0) + " " + std::to_string(command.y0) +
         " " + std::to_string(command.x1) + " " + std::to_string(command.y1);
}

/// Every pair of radii up to these, about one centre.
inline std::vector<EngineCommand> all_radii(std::int32_t max_x, std::int32_t max_y,
                                            std::int32_t cx = 3, std::int32_t cy = -5) {
  std::vector<EngineCommand> shapes;
  for (std::int32_t rx = 0; rx <= max_x; ++rx) {
    for (std::int32_t ry = 0; ry <= max_y; ++ry) shapes.push_back({cx, cy, rx, ry});
  }
  return shapes;
}

}  // namespace crtsim::test
