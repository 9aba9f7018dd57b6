#include "firmware/assembler/assembler.h"

#include <gmock/gmock.h>

#include <random>

#include "firmware/assembler/disassembler.h"
#include "firmware/graphics/list_builder.h"
#include "firmware/isa/list_file.h"
#include "firmware/isa/opcode_table.h"

namespace crtsim::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Pairs = std::vector<std::pair<std::string, std::string>>;

constexpr Target kText{80, 25, 4, true};

std::vector<std::uint32_t> words(const std::string& source, const Target& target = {}) {
  return assemble(source, "a.dl", target).words;
}

std::string error_of(const std::string& source, const Target& target = {}) {
  try {
    words(source, target);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

/// The first of each pair must assemble to the same words as the second.
void expect_same(const Pairs& pairs, const Target& target = {}) {
  for (const auto& [source, plain] : pairs) {
    ASSERT_EQ(error_of(source, target), "no error") << source;
    EXPECT_EQ(disassemble(assemble(source, "", target)), disassemble(assemble(plain, "", target)))
        << source;
  }
}

void expect_errors(const Pairs& pairs) {
  for (const auto& [source, message] : pairs)
    EXPECT_THAT(error_of(source), HasSubstr(message)) << source.substr(0, 200);
}

std::string times(int count, const std::string& text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(Assembler, EncodesAsTheManualSays) {
  EXPECT_THAT(words("top: repeat 3; line 1 2 -3 4; end; color 1 2 3; jump top"),
              ElementsAre(0x205, 3, 7, 0x221, 0x00020001, 0x0004FFFD, 0x06, 0x112, 0x010203, 0x102,
                          0, 0x01));
  EXPECT_THAT(words(""), ElementsAre(0x01));
}

TEST(Assembler, ReadsAListHoweverItIsWritten) {
  const std::string plain = "color 9\nline 0 8 -9 4\ntext 1 2 \"é-'\"\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("color 9\r\nline 0 8 -9 4\r\ntext 1 2 \"\xE9-'\""))
    utf16 += {c, '\0'};
  expect_same({{"COLOUR 9; LINE (0,8) (-9,4); Text(1, 2, \"é-'\");", plain},
               {"\uFEFFcolor\t09 // a\rline\u00A0000 08 \u22129 +4 # b\rtext 1 2 “é–’”", plain},
               {"color 0x9\r\nline 0 0b1000 \\\r\n \x96"
                "9 4.0\r\ntext 1 2 \x93\xE9-\x92\x94\r\n\x1A",
                plain},
               {utf16, plain},
               {utf16.substr(2), plain}});
}

TEST(Assembler, ComputesExpressions) {
  for (const auto& [expression, value] : Pairs{{"2 + 3 * 4", "14"},
                                               {"(2 + 3) * 4", "20"},
                                               {"-2 ^ 2", "-4"},
                                               {"2 ^ 3 ^ 2", "512"},
                                               {"9 - 3 - 2", "4"},
                                               {"-1 % 5", "4"},
                                               {"5 / 2", "3"},
                                               {"-5 / 2", "-2"},
                                               {"3 * sin(30)", "2"},
                                               {"atan2(1, -1)", "135"},
                                               {"1 < 2 && !(3 <= 2)", "1"},
                                               {"max(WIDTH, height) + bpp", "648"}}) {
    expect_same({{"point 0 {" + expression + "}", "point 0 " + value}});
  }
}

TEST(Assembler, ExpandsConstantsLoopsAndMacros) {
  expect_same(
      {{"const a = 4; const B {a * 2}; point A -b", "point 4 -8"},
       {"for i 1 3; point i 0; end", "point 1 0; point 2 0; point 3 0"},
       {"for i = 4 to 0 step -4; const j {i + 1}; point j 0; end", "point 5 0; point 1 0"},
       {"for t 0 0.3 0.1; point {10 * t} 0; end", "for i 0 3; point i 0; end"},
       {"if {1 > 2}; point 1 1; else; point 2 2; end", "point 2 2"},
       {"define down n; if n; point n n; down {n - 1}; end; end; down 2", "point 2 2; point 1 1"},
       {"text 0 0 \"n = \" {1 / 4}", "text 0 0 \"n = 0.25\""}});
}

TEST(Assembler, TransformsComposeAsInPostScript) {
  expect_same({{"translate 100 50; rotate 90; point 10 0", "point 100 60"},
               {"rotate 90; translate 100 50; point 10 0", "point -50 110"},
               {"scale 2 3 10 10; point 11 11", "point 12 13"},
               {"shear 2 0; point 1 5", "point 11 5"},
               {"reflect 1 -1 3; point 5 0", "point -3 8"},
               {"push; scale 9 9; pop; point 1.5 -1.5", "point 2 -1"},
               {"rotate 33 50 50; circle 50 50 20", "circle 50 50 20"},
               {"scale 2 1; fill_circle 50 50 20", "fill_ellipse 100 50 40 20"},
               {"rotate 90; ellipse 9 0 30 10", "ellipse 0 9 10 30"},
               {"window 0 0 1 1; point 0 0; point 1 1", "point 0 479; point 639 0"},
               {"viewport 10 20 110 120; window -1 -1 1 1; point 0.5 0.5",
                "clip_viewport 10 20 110 120; point 85 45"}});
}

TEST(Assembler, GeometryBeyondSixteenBitsIsClippedUnderATransform) {
  expect_same({{"scale 1e6 1; line -1 7 1 7", "line -256 7 895 7"},
               {"scale 1e9 1e9; fill_rect -1 -1 1 1", "fill_rect -256 -256 895 735"},
               {"scale 1e6 1e6; point 1 1; circle 0 0 1", ""}});
}

TEST(Assembler, TheClassicClippersCutToTheViewport) {
  for (const std::string name : {"cohen_sutherland", "midpoint", "liang_barsky", "cyrus_beck"}) {
    expect_same({{"viewport 50 10 80 40; clipper " + name + "; line 40 15 75 45; line 0 0 9 9",
                  "clip_viewport 50 10 80 40; line 50 24 69 40"}});
  }
}

TEST(Assembler, TextIsClippedByStringCharacterOrPixel) {
  const std::string clip = "clip 4 0 27 99;";
  expect_same({{clip + "text_clip string; text 0 0 \"abcd\"", clip},
               {clip + "text_clip character; text 0 0 \"abcd\"", clip + "text 8 0 \"bc\""},
               {clip + "text_clip pixel; text 0 0 \"abcd\"", clip + "glyphs 0 0 16 1 \"abcd\""}});
}

TEST(Assembler, ProjectsAndRemovesHiddenFaces) {
  const std::string face = "fill_polygon3 0 0 {0} 9 0 0 0 9 0;";
  expect_same({{"perspective 100; line3 10 20 50 10 20 -100", "line 20 40 5 10"},
               {"perspective 100 10; line3 1 0 0 1 0 500", "line 1 0 10 0"},
               {"perspective 100; line3 0 0 200 5 5 300", ""},
               {"oblique 1 90; line3 0 0 0 5 0 10", "line 0 0 5 10"},
               {"cull back;" + face + "rotate3 180 0 1 0;" + face, "fill_polygon 0 0 9 0 0 9"},
               {"painter; color 1;" + face + "translate3 1 0 -5; color 2;" + face + "end",
                "color 2; fill_polygon 1 0 10 0 1 9; color 1; fill_polygon 0 0 9 0 0 9; color 2"}});
}

TEST(Assembler, WritesTextModeCells) {
  expect_same({{"attribute 14 1 blink; print 3 4 \"a\\nb\" 7",
                "attribute 0x9E; print 3 4 \"a\"; print 3 5 \"b7\""}},
              kText);
  EXPECT_THAT(error_of("line 0 0 1 1", kText), HasSubstr("use 'print'"));
  EXPECT_THAT(error_of("print 0 0 \"a\""), HasSubstr("needs text mode"));
}

TEST(Assembler, RefusesATransformThatTheProcessorCouldNotFollow) {
  expect_errors(
      {{"repeat 12\nline 0 0 9 0\nrotate 30\nend", "a.dl:4:1: error: the transform at this 'end'"},
       {"call s; translate 5 5; call s; halt; s: point 0 0; ret", "use 'define' or 'for'"},
       {"call s; point 0 0; halt; s: scale 2 2; ret", "leaves the transform changed"},
       {"top: point 0 0; translate 1 0; jump top", "use 'for'"}});
  expect_same(
      {{"repeat 2; push; translate 5 5; point 0 0; pop; end", "repeat 2; point 5 5; end"},
       {"translate 5 5; push; scale 2 2; call s; pop; push; pop; halt; s: point 1 1; ret",
        "call s; halt; s: point 7 7; ret"},
       {"translate 5 5; call s; halt; s: point 0 0; ret", "call s; halt; s: point 5 5; ret"},
       {"push; translate 5 5; call s; pop; halt; s: point 0 0; ret",
        "call s; halt; s: point 5 5; ret"}});
}

TEST(Assembler, AMistakeIsPlacedAndExplained) {
  expect_errors(
      {{"\n  lien 0 0 1 1", "a.dl:2:3: error: unknown statement 'lien'; did you mean 'line'?"},
       {"line 0 0 1", "'line' takes X0 Y0 X1 Y1, but has 3 operands"},
       {"circle 1 1 2,5", "write 1.5"},
       {"color #ff0000", "# starts a comment"},
       {"point 0 32768", "a.dl:1:9: error: coordinate 32768 is outside -32768..32767"},
       {"circle 0 0 16384", "over 16383"},
       {"circle 0 0 -1", "cannot be negative"},
       {"palette 1 2 3 256", "a.dl:1:15: error: 256 is out of range"},
       {"color 1.5", "not a whole number"},
       {"rop nand", "copy, xor, or or and"},
       {"point 1 + 2", "arithmetic goes in braces"},
       {"point {1 / 0} 0", "no finite value"},
       {"point 10px 0", "with no unit"},
       {"const size 1; point sise 0", "did you mean 'size'?"},
       {"text 0 0 \"open", "no closing quote"},
       {"jump nowhere", "no label 'nowhere'"},
       {"a:\na:", "already defined on line 1"},
       {"repeat 2", "has no 'end'"},
       {"end", "no block to close"},
       {"pop", "no 'push'"},
       {"window 0 0 0 1", "needs a width and a height"},
       {std::string("\x89PNG\0\0\0\r", 8), "not a text file"}});
}

TEST(Assembler, WarnsOfWhatIsLegalButSeldomMeant) {
  for (const auto& [source, message] :
       Pairs{{"# nothing", "a.dl: warning: this list has no statements"},
             {"scale 0,5", "0.5, not 0,5"},
             {"for i 9 0; end", "a step of -1"},
             {"viewport 0 0 1 1", "not in fractions"},
             {"color 200; color 201", "entry 200 does not exist at 4 bpp"},
             {"text 0 0 '€'", "has no '€'"}}) {
    EXPECT_THAT(assemble(source, "a.dl", {640, 480, 4}).warnings, ElementsAre(HasSubstr(message)));
  }
}

TEST(Assembler, RefusesWhatIsPastALimit) {
  expect_errors(
      {{"for i 0 1e12; end", "too many"},
       {"for i 0 9999; for j 0 9999; end; end", "more than 50000000 steps"},
       {"for i 0 999; koch 0 0 30000 0 10; end", "shorten its 'for' loops"},
       {"for i 0 99999; push; end", "give each its 'pop'"},
       {"line_width 2; line_style dotted; polyline " + times(100000, "0 0 800 700 "), "steps"},
       {"jump " + times(256, "a"), "255 bytes at most"},
       {"point 0 " + times(100, "1e-"), "255 bytes at most"},
       {"point 0 {" + times(60000, "1+") + "1}", "100000 terms at most"},
       {"text 0 0 '" + times(65536, "a") + "'", "65535 bytes at most"},
       {"define f; f; end; f", "nest more than"},
       {times(201, "repeat 1\n"), "nest more than 200"},
       {"point 0 {" + times(100000, "("), "nests more than 200"},
       {"point 0 {" + times(100000, "-"), "nests more than 200"},
       {std::string((32 << 20) + 1, ' '), "limit of 32 MiB"}});
}

TEST(Assembler, LoadsAPictureAndNamesOneThatIsMissing) {
  const FileReader read = [](const std::string& path) {
    if (path != "p.png") throw InputError({path}, "no such file");
    return encode_png(
        Image{2, 2, {{255, 255, 255}, {250, 250, 250}, {255, 255, 255}, {0, 0, 170}}});
  };
  EXPECT_EQ(assemble("image 5 6 \"p.png\" threshold", "", {}, read).words,
            words("rle 5 6 2 3 15 1 1"));
  EXPECT_THAT(
      [&] { assemble("image 0 0 \"q.png\"", "a.dl", {}, read); },
      testing::ThrowsMessage<InputError>(HasSubstr("a.dl:1:11: error: cannot load 'q.png'")));
  EXPECT_THAT([&] { assemble("image 0 0 \"p.png\" 9999 9999", "a.dl", {}, read); },
              testing::ThrowsMessage<InputError>(HasSubstr("the limit is 4194304 pixels")));
}

TEST(ListBuilder, BuildsTheSameListAsTheSource) {
  ListBuilder list;
  list.color(14);
  list.repeat(2);
  list.rop(RasterOp::kXor);
  list.end();
  list.rotate(30, {320, 240});
  list.ellipse({320, 240}, {200, 80}, Paint::kFill);
  EXPECT_EQ(
      list.finish().words,
      words("color 14; repeat 2; rop xor; end; rotate 30 320 240; fill_ellipse 320 240 200 80"));
}

/// Instructions of every kind with any operands, and now and then a word that is none.
DisplayList random_list(std::mt19937& random, const Target& target) {
  const auto between = [&](std::int64_t low, std::int64_t high) {
    return static_cast<std::uint32_t>(std::uniform_int_distribution(low, high)(random));
  };
  DisplayList list;
  list.target = target;
  for (int n = 0; n < 40; ++n) {
    const OpcodeInfo& info = opcode_table()[between(0, std::ssize(opcode_table()) - 1)];
    const std::size_t count =
        info.fixed.size() +
        info.group.size() * std::min(info.min_groups + between(0, 30), info.max_groups);
    list.words.push_back(static_cast<std::uint32_t>(count << 8) |
                         static_cast<std::uint32_t>(info.opcode));
    for (std::size_t k = 0; k < count; ++k) {
      const Field& field = info.field(k);
      const std::uint32_t word =
          between(field.min, field.kind == Field::Kind::kAddress ? 9 : field.max);
      list.words.push_back(field.kind == Field::Kind::kRun ? word & 0xFF00000F : word);
    }
    if (n % 16 == 15) list.words.push_back(between(0, 0xFFFFFFFF));
  }
  list.words.push_back(0x01);
  return list;
}

TEST(Disassembler, AnyWordsComeBackThroughTheAssembler) {
  std::mt19937 random(2);
  for (int n = 0; n < 400; ++n) {
    const Target target = n % 4 == 0 ? kText
                                     : Target{640, 480,
                                              n % 4 == 1   ? 4
                                              : n % 4 == 2 ? 8
                                                           : 24};
    const DisplayList list = random_list(random, target);
    const std::string source = disassemble(list);
    ASSERT_EQ(error_of(source, target), "no error") << source;
    ASSERT_EQ(disassemble(assemble(source, "", target)), source);
    ASSERT_EQ(words(source, target), list.words) << source;
  }
}

TEST(DisplayList, ContainsAnOperandAsAnOpcodeOnlyIfAJumpLandsOnIt) {
  EXPECT_FALSE(assemble("point 0x66 0", "", {}).contains(Opcode::kClearDepth));
  EXPECT_TRUE(assemble("word 0x102 3; point 0x66 0", "", {}).contains(Opcode::kClearDepth));
}

TEST(ListFile, KeepsTheWordsTheTargetAndTheSourceLines) {
  const DisplayList list = assemble("clear\n  point 1 2", "a.dl", {800, 600, 4});
  const DisplayList read = decode_list_file(encode_list_file(list), "a.bin");
  EXPECT_EQ(read.words, list.words);
  EXPECT_EQ(read.target, list.target);
  EXPECT_EQ(read.locate(3).to_string(), "a.dl:2:3");
}

TEST(ListFile, RefusesAFileThatIsCutShortLongerOrNewer) {
  const std::string bytes = encode_list_file(assemble("point 1 2", "a.dl", {}));
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(decode_list_file(bytes.substr(0, size), "a.bin"), InputError) << size;
  }
  EXPECT_THROW(decode_list_file(bytes + '\0', "a.bin"), InputError);
  EXPECT_THAT([&] { decode_list_file(std::string(bytes).replace(8, 1, "\2"), "a.bin"); },
              testing::ThrowsMessage<InputError>(HasSubstr("format version 2")));
}

}  // namespace
}  // namespace crtsim::test
