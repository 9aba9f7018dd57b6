#include <gtest/gtest.h>

#include "testbenches/harness/photograph.h"

namespace crtsim::test {
namespace {

std::string warnings_of(const Scanned& run, const Settings& settings) {
  std::string text;
  for (const auto& line :
       monitor_warnings(configure(described(settings)).monitor, run.measured.monitor))
    text += line;
  return text;
}

TEST(Deflection, FoldOverIsAsWideAsTheFlybackIsLate) {
  // At 1.4 MHz the picture starts 30 clocks after sync, and the flyback takes 42. The beam is then
  // 12 / 42 of the sweep from the left, and the face shows 148 of the sweep's 158 clocks.
  const Settings settings = {mode_at(50), "monitor.h_flyback_us=30"};
  const Scanned run = photograph("fill_rect 0 0 11 119", settings);
  EXPECT_NEAR(run.measured.monitor.h_foldover.us, 12 / 1.4, 1e-6);
  EXPECT_NEAR(run.measured.monitor.h_foldover.width, 12.0 / 42, 1e-6);
  const double edge = 12.0 / 42 * 158 / 148;
  EXPECT_NEAR(light_at(run, edge - 0.03, 0.5)[1], 0.93 * 42 / 158, 0.03);
  EXPECT_LT(light_at(run, edge + 0.03, 0.5)[1], kDark);
  EXPECT_NE(warnings_of(run, settings).find("folds over at the left"), std::string::npos);
}

TEST(Deflection, AFlybackThatFitsFoldsNothing) {
  const Settings fits = {mode_at(50), "monitor.h_flyback_us=21.4", "monitor.v_flyback_us=2140"};
  EXPECT_EQ(warnings_of(photograph("clear 15", fits), fits), "");
  const Settings slow = {mode_at(50), "monitor.v_flyback_us=3000"};
  const Scanned run = photograph("clear 15", slow);
  EXPECT_NEAR(run.measured.monitor.v_foldover.us, 3000 - 16 / 7e-3, 1e-3);
  EXPECT_NE(warnings_of(run, slow).find("folds over at the top"), std::string::npos);
}

TEST(Deflection, ASlowFieldOscillatorRollsThePictureByTheDifferenceEachField) {
  // Each retrace comes 7 lines later than the last, so row 100 climbs by 7 of the sweep's 145
  // lines.
  const Settings settings = {mode_at(52.5), "monitor.v_max_hz=50"};
  const auto height = [&](int frames) {
    const Scanned run = photograph("fill_rect 0 100 159 101", settings, frames);
    EXPECT_FALSE(run.measured.monitor.locked);
    EXPECT_NE(warnings_of(run, settings).find("52.50 Hz and this monitor's range is 0 to 50 Hz"),
              std::string::npos);
    int brightest = 0;
    for (int y = 0; y < 200; ++y) {
      if (light_at(run, 0.5, y / 200.0, 0, 0)[1] > light_at(run, 0.5, brightest / 200.0, 0, 0)[1])
        brightest = y;
    }
    return brightest / 200.0;
  };
  EXPECT_NEAR(height(3) - height(8), 5 * 7 / 145.0, 0.015);
}

TEST(Deflection, ALineRateOutOfRangeTearsAVerticalAcrossTheScreen) {
  const Settings settings = {mode_at(60), "monitor.h_min_khz=9", "monitor.h_max_khz=10"};
  const Scanned run = photograph("fill_rect 70 0 89 119", settings);
  EXPECT_FALSE(run.measured.monitor.locked);
  EXPECT_NEAR(run.measured.monitor.line_rate_hz, 8400, 1e-3);
  EXPECT_NE(warnings_of(run, settings).find("8.40 kHz and this monitor's range is 9 to 10 kHz"),
            std::string::npos);
  for (const double x : {0.15, 0.5, 0.85})
    EXPECT_NEAR(light_at(run, x, 0.5, 0.1, 0.3)[1], 0.1, 0.04);
}

TEST(Deflection, EachPresetTakesItsOwnModesWithoutAWarning) {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {"tv", "ntsc"},        {"tv", "pal"},       {"tv", "cga"},
      {"vga", "640x480@60"}, {"vga", "vga-text"}, {"multisync", "1024x768@75"},
      {"green", "mda"},      {"amber", "ega"},    {"lcd", "800x600@60"}};
  for (const auto& [preset, mode] : pairs) {
    const Settings settings = {"monitor.preset=" + preset, "mode=" + mode};
    const Scanned run = scan("halt", settings);
    EXPECT_TRUE(run.measured.monitor.locked) << preset << ' ' << mode;
    EXPECT_EQ(warnings_of(run, settings), "");
  }
  EXPECT_FALSE(scan("halt", {"monitor.preset=tv"}).measured.monitor.locked);
  EXPECT_FALSE(scan("halt", {"monitor.preset=vga", "mode=ntsc"}).measured.monitor.locked);
}

TEST(Deflection, RetracePathsShowOnlyWhenAskedFor) {
  const auto light = [](const std::string& setting) {
    return light_at(photograph("halt", {mode_at(60), setting}), 0.5, 0.5, 0.4, 0.4);
  };
  EXPECT_GT(light("monitor.show_retrace=true")[2], 2 * kDark);
  EXPECT_LT(light("monitor.underscan=true")[2], kDark);
}

TEST(LightPen, LatchesTheCountersWhenALitBeamPasses) {
  const auto latch = [](const std::string& list, const std::string& delay,
                        Step step = Step::kSpan) {
    return scan(list,
                {mode_at(50), "light_pen.enabled=on", "light_pen.x=0.25", "light_pen.y=0.75",
                 "light_pen.delay_ns=" + delay},
                4, {.pace = {step}})
        .measured.video.pen;
  };
  EXPECT_EQ(latch("point 40 90", "0"), (PenLatch{3, 40 + 2, 90}));
  EXPECT_EQ(latch("point 40 90", "0", Step::kClock), (PenLatch{3, 40 + 2, 90}));
  EXPECT_EQ(latch("point 40 90", "5000"), (PenLatch{3, 40 + 2 + 7, 90}));
  EXPECT_EQ(latch("clear 15; color 0; point 40 90", "0").strobes, 0);
}

}  // namespace
}  // namespace crtsim::test
