#include "firmware/fonts/starburst.h"

#include <array>

namespace crtsim {
namespace {

//  a b      The frame runs clockwise from a, and the spokes clockwise from i.
// hijkc     q is a dot at the foot and r a dot above the middle.
//  p l
// gonmd
//  f e
constexpr std::array<Segment, 18> kSegments = {{
    {{0, 0}, {1, 0}},
    {{1, 0}, {2, 0}},
    {{2, 0}, {2, 1}},
    {{2, 1}, {2, 2}},
    {{2, 2}, {1, 2}},
    {{1, 2}, {0, 2}},
    {{0, 2}, {0, 1}},
    {{0, 1}, {0, 0}},
    {{1, 1}, {0, 0}},
    {{1, 1}, {1, 0}},
    {{1, 1}, {2, 0}},
    {{1, 1}, {2, 1}},
    {{1, 1}, {2, 2}},
    {{1, 1}, {1, 2}},
    {{1, 1}, {0, 2}},
    {{1, 1}, {0, 1}},
    {{1, 1.8}, {1, 2}},
    {{1, 0.7}, {1, 0.9}},
}};

// clang-format off
constexpr std::array<std::string_view, 64> kSpaceToUnderscore = {
    "",       "jq",       "jc",       "cdefjlnp", "abdefhjlnp", "adehjklnop", "aefgijmp", "j",
    "km",     "io",       "ijklmnop", "jlnp",     "o",          "lp",         "q",        "ko",
    "abcdefghko", "cdk",  "abcefglp", "abcdefl",  "cdhlp",      "abdefhlp",   "abdefghlp", "abcd",
    "abcdefghlp", "abcdefhlp", "qr",  "or",       "kmp",        "eflp",       "ilo",      "abclq",
    "abcefghjl", "abcdghlp", "abcdefjln", "abefgh", "abcdefjn", "abefghp",    "abghp",    "abdefghl",
    "cdghlp", "abefjn",   "cdefg",    "ghkmp",    "efgh",       "cdghik",     "cdghim",   "abcdefgh",
    "abcghlp", "abcdefghm", "abcghlmp", "abdefil", "abjn",      "cdefgh",     "ghko",     "cdghmo",
    "ikmo",   "ikn",      "abefko",   "bejn",     "im",         "afjn",       "mo",       "ef",
};
// clang-format on
constexpr std::array<std::string_view, 4> kBraceToTilde = {"bejnp", "jn", "afjln", "hik"};

std::string_view segments_of(char character) {
  if (character == '`') return "i";
  if (character >= '{') return kBraceToTilde.at(static_cast<std::size_t>(character - '{'));
  return kSpaceToUnderscore.at(static_cast<std::size_t>(character - (character >= 'a' ? 64 : 32)));
}

}  // namespace

StrokeGlyph starburst_glyph(char character) {
  const auto place = [](Vec2 grid) { return Vec2{4 + 6 * grid.x, 5 + 10 * grid.y} / 32; };
  StrokeGlyph glyph{20.0 / 32, {}};
  for (const char name : segments_of(character)) {
    const Segment& segment = kSegments.at(static_cast<std::size_t>(name - 'a'));
    glyph.strokes.push_back({place(segment.from), place(segment.to)});
  }
  return glyph;
}

}  // namespace crtsim
