// report.html as a file. checks/page.sh tries it in a browser.

#include <gtest/gtest.h>

#include <random>

#include "sim/page/frame_reel.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {
namespace {

Image noise(int side, std::mt19937::result_type seed) {
  std::mt19937 random(seed);
  Image image = Image::blank(side, side);
  for (Rgb& pixel : image.pixels) pixel = Rgb::from_word(static_cast<std::uint32_t>(random()));
  return image;
}

TEST(FrameReel, KeepsEvenlySpacedFramesAndTheLast) {
  FrameReel reel;
  for (unsigned i = 0; i < 1000; ++i) reel.add(noise(2, i));
  reel.close(noise(2, 999));
  // 16 is the least power of two that leaves no more than 64 of 1,000.
  ASSERT_EQ(reel.frames().size(), 64U);
  for (const auto& [index, hash] : reel.frames()) {
    EXPECT_TRUE(index % 16 == 0 || index == 999) << index;
    EXPECT_TRUE(decode_png(reel.pictures().at(hash), "") == noise(2, static_cast<unsigned>(index)));
  }
  EXPECT_EQ(reel.frames().back().index, 999);
}

TEST(FrameReel, EqualFramesShareAPictureAndLargeOnesAreFewer) {
  FrameReel still;
  FrameReel snow;
  const Image first = noise(400, 0);
  for (unsigned i = 0; i < 20; ++i) {
    still.add(first);
    snow.add(noise(400, i));
  }
  EXPECT_EQ(still.frames().size(), 20U);
  EXPECT_EQ(still.pictures().size(), 1U);
  EXPECT_EQ(snow.pictures().size(), 5U);  // Six of 480 kB fit in 3 MiB, so every fourth stays.
}

TEST(ReportPage, IsTheSameAtBothPacesAndGoesWithDumpNone) {
  const Shell shell;
  shell.write("a.dl", "line 0 0 9 4 # <b>&\n");
  const std::string run = "crtsim run a.dl --mode '25 64 68 76 80 48 49 51 52' ";
  ASSERT_EQ(shell.run(run + "&& " + run + "--step clock --out clock").status, 0);
  const std::string page = shell.read("out/report.html");
  EXPECT_EQ(page, shell.read("clock/report.html"));
  EXPECT_NE(page.find("line 0 0 9 4 # &#60;b&#62;&#38;<"), std::string::npos);
  ASSERT_EQ(shell.run(run + "--dump none").status, 0);
  EXPECT_FALSE(shell.exists("out/report.html"));
}

TEST(ReportPage, ShowsALongSourcesCostliestLinesAndItsFault) {
  const Shell shell;
  std::string source = "# " + std::string(100'000, 'x') + "\n";
  for (int i = 0; i < 20'000; ++i)
    source += i == 15'000 ? "fill_rect 0 0 600 400\n" : "point 1 1\n";
  shell.write("a.dl", source + "again: call again\n");
  EXPECT_EQ(shell.run("crtsim run a.dl").status, 2);
  const std::string page = shell.read("out/report.html");
  EXPECT_LT(page.size(), 300'000U);
  EXPECT_NE(page.find("<td>15002<td>fill_rect 0 0 600 400<"), std::string::npos);
  EXPECT_NE(page.find(R"(<li class="warning">a.dl:20002:8: error: stack overflow)"),
            std::string::npos);
}

}  // namespace
}  // namespace crtsim::test
