// Line styles, the other algorithms and flattened shapes, on the whole machine.

#include <cmath>
#include <numbers>

#include "testbenches/harness/vectors.h"
#include "testbenches/models/processor/paint/drawing.h"

namespace crtsim::test {
namespace {

using Antialiasing = SeededDrawing;
using WideLines = SeededDrawing;

/// What the second list takes beyond the first, with no video to wait for.
Cycles extra_cycles(const std::string& first, const std::string& second) {
  const Settings machine = {"mode=640x480@60"};
  return draw(second, machine).measured.processor.cycles -
         draw(first, machine).measured.processor.cycles;
}

double distance_to_segment(Point p, Point a, Point b) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double t = std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy), 0., 1.);
  return std::hypot(a.x + t * dx - p.x, a.y + t * dy - p.y);
}

/// Whether the outline that a list draws in white keeps an 8-connected region to itself.
bool encloses(const std::string& outline, Point inside) {
  const std::string fill =
      fmt::format("; color 1; rop copy; boundary_fill {} {} 15", inside.x, inside.y);
  const Scanned drawing = draw(outline + fill);
  return count(drawing, 1) > 0 && drawing.frame_buffer.at(0, 0) == 0;
}

TEST(Dashes, RunOnRoundTheJointsOfAPath) {
  const auto expected = [](int gap) {
    return painted([gap](int x, int y) {
      const int step = y == 2 && x >= 2 && x <= 12    ? x - 2
                       : x == 12 && y >= 2 && y <= 20 ? 10 + y - 2
                       : y == 20 && x >= 1 && x <= 12 ? 28 + 12 - x
                                                      : -1;
      return step < 0 ? 0 : step % 7 < 4 ? 15 : gap;
    });
  };
  for (const std::string path :
       {"polyline 2 2 12 2 12 20 1 20", "move 2 2; draw 12 2; draw 12 20; draw 1 20"}) {
    for (const std::string algorithm : {"bresenham", "dda", "supersample", "area"}) {
      const std::string style = "line_pattern 0b1111000 7; line_algorithm " + algorithm + ";";
      const std::string gaps = style + "background 4;";
      EXPECT_TRUE(same(draw(style + path).frame_buffer, expected(0))) << style << path;
      EXPECT_TRUE(same(draw(gaps + path).frame_buffer, expected(4))) << style << path;
    }
  }
}

TEST(Dashes, FollowACircleInOrder) {
  const Scanned solid = draw("circle 30 24 20");
  const Pixels dashed = draw("line_pattern 0b110 3; circle 30 24 20").frame_buffer;
  std::vector<Point> outline;
  for (int n = 0; n < kWidth * kHeight; ++n) {
    if (solid.frame_buffer.at(n % kWidth, n / kWidth) != 0)
      outline.push_back({n % kWidth, n / kWidth});
  }
  std::ranges::sort(outline, {}, [](Point p) {
    return std::fmod(std::atan2(p.x - 30, 24 - p.y) + 2 * std::numbers::pi, 2 * std::numbers::pi);
  });
  ASSERT_GT(outline.size(), 100);
  for (std::size_t n = 0; n < outline.size(); ++n) {
    EXPECT_EQ(dashed.at(outline[n].x, outline[n].y), n % 3 < 2 ? 15 : 0) << n;
  }
}

TEST(Outlines, WriteEachPixelOnce) {
  for (const std::string shape :
       {"polyline 2 2 30 5 33 40 5 30", "polygon 2 2 30 5 33 40 5 30", "rect 3 3 40 30",
        "rect 3 3 3 30", "move 2 2; draw 30 5; draw 33 40; draw 5 30; draw 2 2",
        "line_algorithm dda; polygon 2 2 30 5 33 40 5 30", "arc 30 24 20 10 300",
        "circle_algorithm polar; for r 0 23 2; circle 30 24 r; end",
        "circle_algorithm polar; ellipse 30 24 28 9", "rotate 30 30 24; ellipse 30 24 25 12",
        "bezier 2 40 10 -20 50 70 60 5", "line_width 7; polyline 5 5 50 40 50 5 5 40"}) {
    EXPECT_TRUE(same(draw("rop xor;" + shape).frame_buffer, draw(shape).frame_buffer)) << shape;
  }
}

TEST(Dda, DrawsTheTextbooksLinesWithoutTheEngine) {
  int cases = 0;
  for (const auto& example : vector_cases("textbook")) {
    if (example["algorithm"] != "dda") continue;
    ++cases;
    Pixels expected = Pixels::blank(kWidth, kHeight);
    for (const auto& p : example["expected"]["pixels"]) {
      expected.at(p[0].get<int>() + 9, p[1].get<int>() + 9) = 15;
    }
    const Scanned drawing = draw("line_algorithm dda; translate 9 9; line" +
                                 example["input"]["from"].dump() + example["input"]["to"].dump());
    EXPECT_TRUE(same(drawing.frame_buffer, expected));
    EXPECT_EQ(drawing.measured.engine.pixels, 0);
  }
  EXPECT_EQ(cases, 5);
}

TEST(Dda, TakesThreeClocksAPixelWhereTheEngineTakesOne) {
  EXPECT_EQ(extra_cycles("line 0 0 100 100", "line 0 0 400 400"), 300);
  EXPECT_EQ(
      extra_cycles("line_algorithm dda; line 0 0 100 100", "line_algorithm dda; line 0 0 400 400"),
      900);
}

TEST(PolarCircles, AreClosedAndRoundAndCostMoreThanTheEngine) {
  for (int r = 2; r <= 23; ++r) {
    const std::string midpoint = fmt::format("circle 30 24 {}", r);
    const std::string polar = "circle_algorithm polar;" + midpoint;
    const Scanned drawing = draw(polar);
    EXPECT_TRUE(same(drawing.frame_buffer, painted([&](int x, int y) {
                       const bool close = std::abs(std::hypot(x - 30, y - 24) - r) < std::sqrt(0.5);
                       return close ? drawing.frame_buffer.at(x, y) : 0;
                     })));
    EXPECT_TRUE(encloses(polar, {30, 24})) << r;
    EXPECT_EQ(drawing.measured.engine.pixels, 0);
    EXPECT_GT(drawing.measured.processor.cycles, 2 * draw(midpoint).measured.processor.cycles);
  }
}

TEST_F(Antialiasing, CoverageIsTheAreaOfAStripOnePixelWide) {
  for (int n = 0; n < 20; ++n) {
    const Point from{between(2, 20), between(2, 45)};
    const Point to{from.x + 43, between(2, 45)};
    const double slope = (to.y - from.y) / 43.0;
    const auto coverage = [&](int x, int y, int samples) {
      int inside = 0;
      for (int k = 0; k < samples * samples; ++k) {
        const int row = k / samples;
        const double across = y + (row + 0.5) / samples - 0.5 - from.y -
                              slope * (x + (k % samples + 0.5) / samples - 0.5 - from.x);
        inside += std::abs(across) < std::hypot(1, slope) / 2 ? 1 : 0;
      }
      return 255.0 * inside / (samples * samples);
    };
    const bool by_area = n % 2 == 0;
    const std::string source =
        fmt::format("line_algorithm {}; line {} {} {} {}", by_area ? "area" : "supersample", from.x,
                    from.y, to.x, to.y);
    const Image frame = draw(source, {"framebuffer.bpp=24"}).frame();
    for (int x = from.x; x <= to.x; ++x) {
      const auto middle = static_cast<int>(from.y + slope * (x - from.x));
      for (int y = middle - 2; y <= middle + 2; ++y) {
        ASSERT_NEAR(frame.at(x, y).g, coverage(x, y, by_area ? 48 : 4), by_area ? 3 : 0.5)
            << source;
      }
    }
  }
}

TEST_F(Antialiasing, MixesWithWhatIsUnderIt) {
  // Of a pixel on a diagonal, two corners of side 1 - sqrt(1/2) lie outside the strip.
  const double covered = 1 - std::pow(1 - std::sqrt(0.5), 2);
  const std::string source =
      "ramp 0 255 0 0 200 255 0 0; clear 0; color 255; line_algorithm area;"
      "line 0 0 20 20";
  for (const std::string bpp : {"8", "24"}) {
    const Rgb pixel = draw(source, {"framebuffer.bpp=" + bpp}).frame().at(9, 9);
    EXPECT_NEAR(pixel.r, 255 * covered, 1);
    EXPECT_NEAR(pixel.b, 200 * (1 - covered), 1);
  }
}

TEST_F(WideLines, CoverWhatIsWithinHalfTheirWidth) {
  for (int n = 0; n < 30; ++n) {
    const int width = between(2, 12);
    const Point a{-20, between(0, 47)};
    const Point b{between(10, 50), between(5, 42)};
    const Point c{between(0, 63), 70};
    const std::string source = fmt::format("line_width {}; polyline {} {} {} {} {} {}", width, a.x,
                                           a.y, b.x, b.y, c.x, c.y);
    const Pixels drawn = draw(source).frame_buffer;
    EXPECT_TRUE(same(drawn, painted([&](int x, int y) {
                       const double beyond = std::min(distance_to_segment({x, y}, a, b),
                                                      distance_to_segment({x, y}, b, c)) -
                                             width / 2.0;
                       return beyond < -0.3 ? 15 : beyond > 0.3 ? 0 : drawn.at(x, y);
                     })))
        << source;
  }
}

TEST(TransformedCircles, AreTheirTrueEllipses) {
  const std::string transform = "translate 32 24; rotate 25; shear 0.5 0; scale 22 14;";
  const auto radius = [](int x, int y) {
    const double angle = 25 * std::numbers::pi / 180;
    const double u = (x - 32) * std::cos(angle) + (y - 24) * std::sin(angle);
    const double v = (y - 24) * std::cos(angle) - (x - 32) * std::sin(angle);
    return std::hypot((u - 0.5 * v) / 22, v / 14);
  };
  for (const bool filled : {false, true}) {
    const Pixels drawn = draw(transform + (filled ? "fill_" : "") + "circle 0 0 1").frame_buffer;
    EXPECT_TRUE(same(drawn, painted([&](int x, int y) {
                       const double r = radius(x, y);
                       return std::abs(r - 1) < 0.09 ? drawn.at(x, y) : filled && r < 1 ? 15 : 0;
                     })));
  }
  EXPECT_TRUE(encloses(transform + "circle 0 0 1; identity", {32, 24}));
}

TEST(TransformedCircles, FarLargerThanSixteenBitsStillCrossTheScreen) {
  const Scanned drawing = draw("translate 0 20.5; scale 1e7; fill_circle 0 1 1");
  EXPECT_TRUE(same(drawing.frame_buffer, painted([](int, int y) { return y >= 21 ? 15 : 0; })));
}

}  // namespace
}  // namespace crtsim::test
