#include "sim/steps/text_grid.h"

#include <fmt/core.h>

#include <algorithm>

namespace crtsim {
namespace {

constexpr std::int64_t kMaxCells = 48;

/// Numbers under the columns, each starting at its own, as many as fit.
std::string x_axis(std::int64_t left, std::size_t columns, std::int64_t scale) {
  std::string axis;
  for (std::size_t column = 0; column < columns; ++column) {
    if (column != 0 && axis.size() >= 2 * column) continue;
    axis.resize(2 * column, ' ');
    axis += std::to_string(left + static_cast<std::int64_t>(column) * scale);
  }
  return axis;
}

}  // namespace

std::string to_text(const TextGrid& grid) {
  if (grid.marks.empty()) return "";
  std::int64_t left = grid.marks[0].x;
  std::int64_t right = left;
  std::int64_t low = grid.marks[0].y;
  std::int64_t high = low;
  for (const TextGrid::Mark& mark : grid.marks) {
    left = std::min(left, mark.x);
    right = std::max(right, mark.x);
    low = std::min(low, mark.y);
    high = std::max(high, mark.y);
  }
  const std::int64_t scale = std::max(right - left, high - low) / kMaxCells + 1;
  const auto cell = [&](std::int64_t offset) { return static_cast<std::size_t>(offset / scale); };

  const std::size_t columns = cell(right - left) + 1;
  std::vector<std::string> rows(cell(high - low) + 1, std::string(columns, '.'));
  for (const TextGrid::Mark& mark : grid.marks) {
    rows[cell(mark.y - low)][cell(mark.x - left)] = mark.glyph;
  }

  const std::size_t margin = std::max(std::to_string(low).size(), std::to_string(high).size()) + 2;
  std::string text;
  for (std::size_t line = 0; line < rows.size(); ++line) {
    const std::size_t row = grid.y_up ? rows.size() - 1 - line : line;
    text += fmt::format("{:>{}} ", low + static_cast<std::int64_t>(row) * scale, margin);
    for (const char glyph : rows[row]) text += {' ', glyph};
    text += '\n';
  }
  text += fmt::format("{:{}}  {}\n", "", margin, x_axis(left, columns, scale));
  if (scale > 1)
    text += fmt::format("{:{}}  A cell is {} by {} pixels.\n", "", margin, scale, scale);
  return text;
}

}  // namespace crtsim
