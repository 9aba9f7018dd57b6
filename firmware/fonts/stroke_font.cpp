#include "firmware/fonts/stroke_font.h"

#include <algorithm>
#include <utility>

#include "firmware/fonts/font_files.h"
#include "firmware/fonts/starburst.h"

namespace crtsim {
namespace {

using Face = std::vector<StrokeGlyph>;

/// A line of a .jhf file is a glyph, in order from the space. After 8 columns come pairs of
/// letters that count from R: first the left and right bearings, then points. " R" lifts the pen.
Face read_hershey(std::string_view file) {
  constexpr double kCell = 32;
  Face face;
  while (!file.empty()) {
    const std::string_view line = file.substr(0, file.find('\n'));
    file.remove_prefix(std::min(line.size() + 1, file.size()));

    const char left = line.at(8);
    StrokeGlyph glyph{(line.at(9) - left) / kCell, {}};
    bool pen_down = false;
    for (std::size_t n = 10; n + 1 < line.size(); n += 2) {
      const bool was_down = std::exchange(pen_down, line[n] != ' ');
      if (!pen_down) continue;
      if (!was_down) glyph.strokes.emplace_back();
      glyph.strokes.back().push_back({(line[n] - left) / kCell, (line[n + 1] - 'R') / kCell + 0.5});
    }
    face.push_back(std::move(glyph));
  }
  return face;
}

std::vector<Face> read_faces() {
  std::vector<Face> faces;
  for (const char* name :
       {"futural.jhf", "futuram.jhf", "timesr.jhf", "timesi.jhf", "scripts.jhf", "gothiceng.jhf"}) {
    faces.push_back(read_hershey(font_file(name)));
  }
  faces.emplace_back();
  for (char c = ' '; c <= '~'; ++c) faces.back().push_back(starburst_glyph(c));
  return faces;
}

}  // namespace

const StrokeGlyph* stroke_glyph(StrokeFont font, char32_t character) {
  static const std::vector<Face> faces = read_faces();
  if (character < ' ' || character > '~') return nullptr;
  return &faces.at(static_cast<std::size_t>(font)).at(character - ' ');
}

}  // namespace crtsim
