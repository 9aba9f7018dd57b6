#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "firmware/isa/instruction.h"
#include "firmware/isa/palette.h"
#include "models/processor/drawing_unit.h"

namespace crtsim {

/// Carries out the drawing instructions. It holds the drawing state, and turns each shape into
/// lines, conics and spans for the drawing unit.
class Painter {
 public:
  Painter(DrawingUnit& unit, const ProcessorConfig& config);

  /// Any instruction that is not about flow, waiting or the video controller.
  void execute(const Instruction& instruction);

  /// The current colour as a pixel value.
  std::uint32_t color() const { return color_; }

 private:
  /// Returns false if the instruction is not one that only sets state.
  bool set_state(const Instruction& instruction);
  void draw(const Instruction& instruction, bool joined);

  std::uint32_t value_of_entry(std::uint32_t index) const;
  std::span<const Point> points_of(const Instruction& instruction);
  void path(std::span<const Point> points, bool closed);
  void rect(Point corner, Point opposite);
  void fill_rect(Point corner, Point opposite);
  void print(const Instruction& instruction);

  DrawingUnit& unit_;
  bool text_;
  int bpp_;
  Palette palette_;  ///< A copy of what was sent to the lookup table.
  std::uint32_t color_;
  FillRule fill_rule_ = FillRule::kEvenOdd;
  std::uint32_t attribute_ = 0x07;
  Point pen_;
  bool pen_drawn_ = false;  ///< The last thing done was a `draw`, which wrote the pen's pixel.
  std::vector<Point> points_;
};

}  // namespace crtsim
