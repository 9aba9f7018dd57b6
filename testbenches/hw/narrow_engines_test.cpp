// The same RTL at widths where every command can be tried, so every register meets its limits.

#include <Vnarrow_circle_all.h>
#include <Vnarrow_ellipse_all.h>
#include <Vnarrow_line_all.h>
#include <gtest/gtest.h>

#include "models/engine/verilated_engine.h"
#include "sim/verify/line_scoreboard.h"
#include "sim/verify/regression.h"
#include "testbenches/hw/outline_scoreboard.h"

namespace crtsim::test {
namespace {

template <class Model, class Ports>
std::unique_ptr<Engine> make() {
  return std::make_unique<VerilatedEngine<Model, Ports>>();
}

TEST(NarrowEngines, LineDrawsEveryPairOfFourBitEnds) {
  EXPECT_EQ(fault_in(make<Vnarrow_line, LinePorts<4>>,
                     {verify::all_lines(-8, 7), {10, 10, false, 1}}, verify::LineScoreboard()),
            "");
}

TEST(NarrowEngines, CircleDrawsEverySixBitRadius) {
  EXPECT_EQ(fault_in(make<Vnarrow_circle, CirclePorts<8>>, {all_radii(63, 0, 127, -128)},
                     OutlineScoreboard(circle_quadrant)),
            "");
}

TEST(NarrowEngines, EllipseDrawsEveryPairOfSixBitRadii) {
  EXPECT_EQ(fault_in(make<Vnarrow_ellipse, EllipsePorts<8>>, {all_radii(63, 63, -128, 127)},
                     OutlineScoreboard(ellipse_quadrant)),
            "");
}

/// The product's engines are clocked without Verilator's scheduler, and these are clocked with it.
void expect_same_every_clock(Engine& direct, Engine& scheduled) {
  verify::Random random(3);
  int pixels = 0;
  for (int cycle = 0; cycle < 20000; ++cycle) {
    const EngineCommand command = {random.between(0, 7), random.between(0, 7), random.between(0, 7),
                                   random.between(0, 7)};
    const EngineCommand* const offer = random.chance(30) ? &command : nullptr;
    const bool ready = random.chance(70);
    const EngineOutputs a = direct.clock(offer, ready);
    const EngineOutputs b = scheduled.clock(offer, ready);
    ASSERT_EQ(std::tie(a.command_ready, a.pixel_valid), std::tie(b.command_ready, b.pixel_valid));
    if (!a.pixel_valid) continue;
    ASSERT_EQ(std::tie(a.x, a.y, a.last), std::tie(b.x, b.y, b.last));
    ++pixels;
  }
  EXPECT_GT(pixels, 5000);
}

TEST(NarrowEngines, DirectClockingMatchesVerilatorsScheduler) {
  expect_same_every_clock(*make_line_engine(), *make<Vnarrow_line, LinePorts<4>>());
  expect_same_every_clock(*make_circle_engine(), *make<Vnarrow_circle, CirclePorts<8>>());
}

}  // namespace
}  // namespace crtsim::test
