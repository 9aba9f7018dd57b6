#include "firmware/tektronix/tek_stream.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "firmware/assembler/assembler.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {
namespace {

/// Without the window, and with semicolons for line ends.
std::string imported(std::string_view bytes) {
  std::string source = import_tek_stream(bytes, "a.tek").source;
  EXPECT_TRUE(source.starts_with("window 0 0 4095 3119\n"));
  source.erase(0, source.find('\n') + 1);
  std::ranges::replace(source, '\n', ';');
  return source;
}

TEST(TekStream, TenBitAddressesCountFourUnits) {
  EXPECT_EQ(imported("\35\x2C\x66\x30\x40\x20\x60\x20\x41"), "move 2048 1560;draw 4 0;");
}

TEST(TekStream, TheExtraByteGivesTheLowBitsOfItsOwnAddressOnly) {
  EXPECT_EQ(imported("\35\x2C\x6D\x66\x30\x40\x41"), "move 2049 1563;draw 2052 1560;");
}

TEST(TekStream, ShortFormsKeepTheBytesThatAreLeftOut) {
  // Then low X alone; low Y; high Y; low Y and high X; and ESC ? for a low Y of 31.
  EXPECT_EQ(imported("\35!a!A"
                     "B"
                     "bB"
                     "\"B"
                     "b#B"
                     "\33?B"),
            "move 132 132;draw 136 132;draw 136 136;draw 136 264;draw 392 264;draw 392 380;");
}

TEST(TekStream, EachGraphModeStartsDarkUnlessTheBellRings) {
  EXPECT_EQ(imported("\35 ` AB\35C\35\aD"), "move 4 0;draw 8 0;move 12 0;draw 16 0;");
}

TEST(TekStream, PointModes) {
  EXPECT_EQ(imported("\34 ` AB"), "point 4 0;point 8 0;");
  EXPECT_EQ(imported("\33\34Z ` AZB"), "point 4 0;point 8 0;");
  EXPECT_EQ(imported("\35 a A\36PAE DPJ"), "move 4 4;draw 5 4;draw 6 5;move 6 6;draw 5 5;");
}

TEST(TekStream, LineStylesApplyToLinesAndNotToText) {
  EXPECT_EQ(imported("\33a\35 ` @A\33dB\37x\33`"),
            "move 0 0;line_style dotted;draw 4 0;line_style long_dash;draw 8 0;line_style solid;"
            "font simplex {height * 88 / 3120};text 8 69 \"x\";");
}

TEST(TekStream, TextKeepsItsCellsAndGoesOnAtTheTopOfTheOtherHalf) {
  EXPECT_EQ(
      imported("\33;\35 l @\37a \"b\\   c\r\nd\r\ne"),
      "move 0 48;font simplex {height * 48 / 3120};text 0 86 \"a \\\"b\\\\\";text 248 86 \"c\";"
      "text 0 38 \"d\";text 2048 3110 \"e\";");
}

TEST(TekStream, ParityPaddingAndAnsiSequencesAreIgnored) {
  using namespace std::string_view_literals;
  EXPECT_EQ(imported("\33[?38h\33\14\x9D\xA0\0\xE0\r\35 `\n A\26B\33\3"sv),
            "clear;move 4 0;draw 8 0;");
}

TEST(TekStream, AStreamThatAShellSavedAsUnicodeIsReadTheSame) {
  using namespace std::string_view_literals;
  for (const std::string_view bytes :
       {"\xEF\xBB\xBF\35 a A"sv, "\xFF\xFE\35\0 \0a\0 \0A\0"sv, "\xFE\xFF\0\35\0 \0a\0 \0A"sv}) {
    EXPECT_TRUE(is_tek_stream(bytes, "plot"));
    EXPECT_EQ(imported(bytes), "move 4 4;");
  }
}

TEST(TekStream, OtherFilesAreRefusedAndACutIsReported) {
  for (const std::string_view bytes : {"", "line 0 0 9 9\n", "\x89PNG\35", "\x1F\x8B\35"}) {
    EXPECT_THROW(import_tek_stream(bytes, "a.tek"), InputError);
  }
  EXPECT_EQ(import_tek_stream("\35 ` A `", "a.tek").warnings.size(), 1);
  EXPECT_TRUE(import_tek_stream("\35 ` A", "a.tek").warnings.empty());
}

TEST(TekStream, AnyBytesGiveAListThatAssembles) {
  std::mt19937 random(1);
  for (int round = 0; round < 100; ++round) {
    std::string bytes = "\35";
    while (bytes.size() < 1000) bytes += static_cast<char>(random());
    EXPECT_NO_THROW(assemble(import_tek_stream(bytes, "a.tek").source, "a.tek", {})) << round;
  }
}

TEST(TekStream, GnuplotsPointsArriveWhereItsMarginsPutThem) {
  const Shell shell;
  shell.write("data", "0 0\n1023 779\n512 390\n");
  const Outcome outcome = shell.run(R"(
    gnuplot -e 'set term tek40xx; unset border; unset tics; unset key;
                set margins screen 0, screen 1, screen 0, screen 1; plot [0:1023] [0:779] "data" with lines' > a.tek &&
    crtsim import a.tek)");
  EXPECT_NE(outcome.out.find(" 0 0\ndraw 4092 3116\ndraw 2048 1560\n"), std::string::npos)
      << outcome.out << outcome.err;
}

TEST(TekStream, PlotutilsStreamReadsAsItsOwnDecoderReadsIt) {
  const Shell shell;
  // tek2plot centres the 3120 rows in a square of 4096.
  const Outcome outcome = shell.run(R"sh(set -e
    seq 0 200 | awk '{ print $1, sin($1 / 9) }' | TERM=xterm graph -T tek -L Title -m 3 > a.tek
    tek2plot -T meta -O a.tek | awk '$1 == ")" { print $2, $3 - 488 }' > theirs
    crtsim import a.tek | awk '$1 == "draw" { print $2, $3 }' > ours
    test "$(wc -l < ours)" -gt 500
    diff ours theirs | head
    for kind in raster vector storage; do crtsim run a.tek --set display=$kind > log; done)sh");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out + outcome.err, "");
}

TEST(TekStream, RunningAStreamDrawsWhatItsImportDoes) {
  const Shell shell;
  const Outcome outcome = shell.run(R"(
    gnuplot -e 'set term tek40xx; set title "A \"title\""; plot sin(x)' > plot &&
    crtsim import plot > a.dl && crtsim run a.dl -o a && crtsim run plot --expect a/frame.png)");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

}  // namespace
}  // namespace crtsim::test
