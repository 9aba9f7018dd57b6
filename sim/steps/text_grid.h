#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace crtsim {

/// Pixels to show as text. A later mark covers an earlier one.
struct TextGrid {
  struct Mark {
    std::int64_t x = 0;
    std::int64_t y = 0;
    char glyph = '#';
  };
  std::vector<Mark> marks;
  bool y_up = true;  ///< As in a textbook; on the screen, y runs down.
};

/// The box around the marks, with numbered axes. If that is more than 48 pixels either way, a cell
/// stands for a square of pixels, and a last line says so. Empty if there are no marks.
std::string to_text(const TextGrid& grid);

}  // namespace crtsim
