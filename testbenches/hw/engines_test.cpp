// The regression at full width. The coverage and mutation checks link this file against other
// builds of the RTL, so it uses nothing from the harness.

#include <gtest/gtest.h>

#include "sim/verify/line_scoreboard.h"
#include "sim/verify/regression.h"
#include "testbenches/hw/outline_scoreboard.h"

namespace crtsim::test {
namespace {

using verify::Random;
using verify::Trial;

constexpr std::int32_t kMaxRadius = 16383;

TEST(LineEngine, PassesTheRegression) {
  verify::LineScoreboard scoreboard;
  const auto result = verify::run_regression(make_line_engine, scoreboard, 2024);
  for (const verify::TestResult& test : result.tests) {
    EXPECT_FALSE(test.failure) << test.name << ": " << test.failure->message;
    EXPECT_GT(test.pixels, 0) << test.name;
  }
  EXPECT_EQ(result.pixels_per_clock, 1.0);
  EXPECT_EQ(result.latency, 4);
}

TEST(LineEngine, LinesOfAnyLengthFollowWithNoBubble) {
  verify::LineScoreboard scoreboard;
  for (const Trial& trial :
       {Trial{std::vector<EngineCommand>(100, {7, 7, 7, 7})}, Trial{verify::all_lines(-2, 2)}}) {
    const auto result = verify::play(make_line_engine, trial, scoreboard);
    EXPECT_FALSE(result.failure);
    EXPECT_EQ(result.pixels_per_clock(), 1.0);
  }
}

TEST(LineEngine, GapsBetweenCommandsCloseUpBehindALongLine) {
  const auto engine = make_line_engine();
  const EngineCommand line = {0, 0, 19, 0};
  int taken = 0;
  for (int cycle = 0; cycle < 400; ++cycle) {
    const bool offered = cycle % 5 == 0 || taken > 3;
    const EngineOutputs outputs = engine->clock(offered ? &line : nullptr, true);
    taken += offered && outputs.command_ready ? 1 : 0;
    ASSERT_EQ(outputs.pixel_valid, cycle >= 4) << cycle;
  }
}

std::vector<EngineCommand> random_shapes(Random& random, int count, std::int32_t max_radius) {
  std::vector<EngineCommand> shapes(static_cast<std::size_t>(count));
  for (EngineCommand& shape : shapes) {
    shape = {random.between(-32768, 32767), random.between(-32768, 32767),
             random.between(0, max_radius), random.between(0, max_radius)};
  }
  return shapes;
}

/// Random stalls, a sink that waits for valid, and a reset at each of the first clocks.
std::string fault_under_traffic(const verify::EngineMaker& make_engine,
                                Quadrant (*quadrant)(const EngineCommand&)) {
  Random random(7);
  std::string faults;
  for (int i = 0; i < 150 && faults.empty(); ++i) {
    const verify::Traffic traffic = {random.between(0, 98), random.between(0, 80), i % 5 == 0,
                                     random.next()};
    faults = fault_in(make_engine, {random_shapes(random, 6, i % 2 == 0 ? 2 : 12), traffic, i},
                      OutlineScoreboard(quadrant));
  }
  return faults;
}

/// Whether each shape comes out at exactly a pixel a clock, this long after its command.
void expect_full_rate(const verify::EngineMaker& make_engine, OutlineScoreboard scoreboard,
                      const std::vector<EngineCommand>& shapes, int latency) {
  const auto engine = make_engine();
  for (const EngineCommand& shape : shapes) {
    const auto result = verify::play(*engine, {{shape}}, scoreboard);
    ASSERT_EQ(result.pixels_per_clock(), 1.0) << shape.x1 << " " << shape.y1;
    ASSERT_EQ(result.first_pixel_cycle, latency);
  }
}

TEST(CircleEngine, DrawsEverySmallRadius) {
  EXPECT_EQ(fault_in(make_circle_engine, {all_radii(200, 0)}, OutlineScoreboard(circle_quadrant)),
            "");
}

TEST(CircleEngine, KeepsTheProtocolUnderStallsAndReset) {
  EXPECT_EQ(fault_under_traffic(make_circle_engine, circle_quadrant), "");
}

TEST(CircleEngine, GivesAPixelAClock) {
  expect_full_rate(make_circle_engine, OutlineScoreboard(circle_quadrant), all_radii(40, 0), 2);
}

TEST(CircleEngine, DrawsLargeRadiiInTheCornersWithoutWrapping) {
  Random random(11);
  std::vector<EngineCommand> circles = random_shapes(random, 6, kMaxRadius);
  circles.insert(circles.end(), {{32767, -32768, kMaxRadius}, {-32768, 32767, kMaxRadius - 1}});
  EXPECT_EQ(fault_in(make_circle_engine, {circles}, OutlineScoreboard(circle_quadrant)), "");
}

TEST(EllipseEngine, DrawsEverySmallPairOfRadii) {
  EXPECT_EQ(fault_in(make_ellipse_engine, {all_radii(32, 32)}, OutlineScoreboard(ellipse_quadrant)),
            "");
}

TEST(EllipseEngine, KeepsTheProtocolUnderStallsAndReset) {
  EXPECT_EQ(fault_under_traffic(make_ellipse_engine, ellipse_quadrant), "");
}

TEST(EllipseEngine, GivesAPixelAClockAfterSetUp) {
  std::vector<EngineCommand> ellipses = all_radii(12, 12);
  ellipses.insert(ellipses.end(), {{0, 0, 200, 1}, {0, 0, 1, 200}});
  expect_full_rate(make_ellipse_engine, OutlineScoreboard(ellipse_quadrant), ellipses, 32);
}

TEST(EllipseEngine, DrawsLargeAndThinOnesInTheCornersWithoutWrapping) {
  Random random(13);
  std::vector<EngineCommand> ellipses = random_shapes(random, 6, kMaxRadius);
  ellipses.push_back({32767, -32768, kMaxRadius, kMaxRadius});
  for (const std::int32_t thin : {0, 1, 127}) {
    ellipses.insert(ellipses.end(),
                    {{-32768, 32767, kMaxRadius, thin}, {-32768, 32767, thin, kMaxRadius}});
  }
  EXPECT_EQ(fault_in(make_ellipse_engine, {ellipses}, OutlineScoreboard(ellipse_quadrant)), "");
}

}  // namespace
}  // namespace crtsim::test
