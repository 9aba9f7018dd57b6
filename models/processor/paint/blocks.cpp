#include "models/processor/paint/blocks.h"

#include <algorithm>
#include <vector>

namespace crtsim {
namespace {

constexpr int kColumns = 8;

Box moved(const Box& box, int dx, int dy) {
  return {box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy};
}

void draw_glyph_row(Canvas& canvas, Point left, std::uint8_t bits, int zoom, const Ink& ink) {
  const auto set = [bits](int column) { return (bits << column & 0x80) != 0; };
  for (int first = 0, end = 0; first < kColumns; first = end) {
    while (end < kColumns && set(end) == set(first)) ++end;
    if (const auto value = ink.value(set(first))) {
      fill_box(canvas, {left.x + first * zoom, left.y, left.x + end * zoom - 1, left.y + zoom - 1},
               *value);
    }
  }
}

}  // namespace

void fill_box(Canvas& canvas, const Box& box, std::uint32_t value) {
  const Box visible = box.intersection(canvas.scissor());
  if (visible.empty()) return;
  for (int y = visible.y0; y <= visible.y1; ++y) canvas.span(y, visible.x0, visible.x1, value);
}

void copy_block(Canvas& canvas, const Box& source, Point to) {
  const int dx = to.x - source.x0;
  const int dy = to.y - source.y0;
  const Box box =
      moved(source.intersection(canvas.screen()), dx, dy).intersection(canvas.scissor());
  if (box.empty()) return;

  std::vector<std::uint32_t> buffer;
  for (int row = 0; row <= box.y1 - box.y0; ++row) {
    // A block that moves down is copied from the bottom, so no row is read after it is written.
    const int y = dy > 0 ? box.y1 - row : box.y0 + row;
    buffer.clear();
    for (int x = box.x0; x <= box.x1; ++x) buffer.push_back(canvas.read({x - dx, y - dy}));
    int x = box.x0;
    for (const std::uint32_t value : buffer) canvas.plot({x++, y}, value);
  }
}

void draw_runs(Canvas& canvas, Point top_left, int width, std::span<const std::uint32_t> runs) {
  const int last_row = canvas.scissor().y1;
  int column = 0;
  int y = top_left.y;
  for (const std::uint32_t word : runs) {
    for (Run run = Run::from_word(word); run.length > 0 && y <= last_row;) {
      const int length = std::min(run.length, width - column);
      canvas.span(y, top_left.x + column, top_left.x + column + length - 1, run.value);
      run.length -= length;
      column = (column + length) % width;
      if (column == 0) ++y;
    }
  }
}

void draw_glyphs(Canvas& canvas, Point top_left, const BitmapFont& font,
                 std::span<const std::uint32_t> characters, const Ink& ink) {
  const std::size_t rows = font.rom.size() / 256;
  const int pitch = kColumns * font.zoom;
  Box cell{top_left.x, top_left.y, top_left.x + pitch - 1,
           top_left.y + static_cast<int>(rows) * font.zoom - 1};
  for (const std::uint32_t character : characters) {
    canvas.spend(1);
    if (cell.x0 > canvas.scissor().x1) return;
    if (!cell.intersection(canvas.scissor()).empty()) {
      Point left{cell.x0, cell.y0};
      for (const std::uint8_t bits : font.rom.subspan(character * rows, rows)) {
        canvas.spend(1);
        draw_glyph_row(canvas, left, bits, font.zoom, ink);
        left.y += font.zoom;
      }
    }
    cell = moved(cell, pitch, 0);
  }
}

}  // namespace crtsim
