#include "models/processor/painter.h"

#include <algorithm>
#include <array>
#include <utility>

#include "models/processor/paint/polygon.h"

namespace crtsim {

Painter::Painter(DrawingUnit& unit, const ProcessorConfig& config)
    : unit_(unit),
      text_(config.text),
      bpp_(config.text ? kTextIndexBits : config.surface.bpp),
      palette_(default_palette(bpp_)),
      color_(pixel_value({255, 255, 255}, bpp_, palette_)) {}

void Painter::execute(const Instruction& instruction) {
  const bool joined = std::exchange(pen_drawn_, instruction.opcode == Opcode::kDraw);
  if (!set_state(instruction)) return draw(instruction, joined);
  unit_.spend(1);
}

bool Painter::set_state(const Instruction& instruction) {
  const std::span<const std::uint32_t> operands = instruction.operands;
  switch (instruction.opcode) {
    case Opcode::kPalette:
      palette_[operands[0]] = Rgb::from_word(operands[1]);
      break;
    case Opcode::kColorIndex:
      color_ = value_of_entry(operands[0]);
      break;
    case Opcode::kColorRgb:
      color_ = pixel_value(Rgb::from_word(operands[0]), bpp_, palette_);
      break;
    case Opcode::kRop:
      unit_.set_write_mode({static_cast<RasterOp>(operands[0]), unit_.write_mode().plane_mask});
      break;
    case Opcode::kPlaneMask:
      unit_.set_write_mode({unit_.write_mode().op, operands[0]});
      break;
    case Opcode::kClip:
      unit_.set_scissor(instruction.point(0), instruction.point(1));
      break;
    case Opcode::kFillRule:
      fill_rule_ = static_cast<FillRule>(operands[0]);
      break;
    case Opcode::kMove:
      pen_ = instruction.point(0);
      break;
    case Opcode::kAttribute:
      attribute_ = operands[0];
      break;
    default:
      return false;
  }
  return true;
}

void Painter::draw(const Instruction& instruction, bool joined) {
  const Opcode opcode = instruction.opcode;
  switch (opcode) {
    case Opcode::kPoint:
      return unit_.plot(instruction.point(0), color_);
    case Opcode::kLine:
      return unit_.line(instruction.point(0), instruction.point(1), color_, {});
    case Opcode::kDraw:
      unit_.line(pen_, instruction.point(0), color_, {.first = !joined});
      pen_ = instruction.point(0);
      return;
    case Opcode::kPolyline:
    case Opcode::kPolygon:
      return path(points_of(instruction), opcode == Opcode::kPolygon);
    case Opcode::kRect:
      return rect(instruction.point(0), instruction.point(1));
    case Opcode::kCircle:
    case Opcode::kFillCircle:
      return unit_.circle(instruction.point(0), instruction.integer(1), color_,
                          opcode == Opcode::kFillCircle);
    case Opcode::kEllipse:
    case Opcode::kFillEllipse:
      return unit_.ellipse(instruction.point(0), instruction.point(1), color_,
                           opcode == Opcode::kFillEllipse);
    case Opcode::kClear:
      // In text mode: spaces, light grey on that background.
      return unit_.clear(text_ ? (instruction.operands[0] & 7) << 12 | 0x0720
                               : value_of_entry(instruction.operands[0]));
    case Opcode::kFillRect:
      return fill_rect(instruction.point(0), instruction.point(1));
    case Opcode::kFillPolygon:
      return fill_polygon(unit_, points_of(instruction), fill_rule_, color_);
    case Opcode::kPrint:
      return print(instruction);
    default:
      throw Fault("this display cannot carry out this instruction");
  }
}

std::uint32_t Painter::value_of_entry(std::uint32_t index) const {
  return is_indexed(bpp_) ? index & ((1U << bpp_) - 1)
                          : pixel_value(palette_[index], bpp_, palette_);
}

std::span<const Point> Painter::points_of(const Instruction& instruction) {
  points_.clear();
  for (std::size_t n = 0; n < instruction.operands.size(); ++n) {
    points_.push_back(instruction.point(n));
  }
  return points_;
}

/// Each joint is written once: by the segment that ends there, or by the first if the path
/// returns to where it began.
void Painter::path(std::span<const Point> points, bool closed) {
  while (points.size() > 1 && points.back() == points.front()) {
    points = points.first(points.size() - 1);
    closed = true;
  }
  for (std::size_t n = 1; n < points.size(); ++n) {
    unit_.line(points[n - 1], points[n], color_, {.first = n == 1});
  }
  if (points.size() == 1) return unit_.line(points[0], points[0], color_, {});
  if (closed) unit_.line(points.back(), points.front(), color_, {.first = false, .last = false});
}

void Painter::rect(Point corner, Point opposite) {
  if (corner.x == opposite.x || corner.y == opposite.y) {
    return unit_.line(corner, opposite, color_, {});
  }
  const std::array<Point, 4> corners = {
      {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}}};
  path(corners, true);
}

void Painter::fill_rect(Point corner, Point opposite) {
  const auto [left, right] = std::minmax(corner.x, opposite.x);
  const auto [top, bottom] = std::minmax(corner.y, opposite.y);
  const Box scissor = unit_.scissor();
  for (int y = std::max(top, scissor.y0); y <= std::min(bottom, scissor.y1); ++y) {
    unit_.span(y, left, right, color_);
  }
}

/// Text that reaches the right edge goes on in the next row.
void Painter::print(const Instruction& instruction) {
  Point cell = instruction.point(0);
  for (const std::uint32_t character : instruction.operands.subspan(1)) {
    unit_.plot(cell, attribute_ << 8 | character);
    cell = cell.x == unit_.screen().x1 ? Point{0, cell.y + 1} : Point{cell.x + 1, cell.y};
  }
}

}  // namespace crtsim
