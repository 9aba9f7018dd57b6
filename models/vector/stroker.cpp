#include "models/vector/stroker.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "models/tube/tube_config.h"

namespace crtsim {
namespace {

/// How far a chord may stray from its curve.
constexpr double kSagMm = 0.02;
/// A bit of a line pattern is as long as a pixel of a 480-line raster.
constexpr double kPatternStepMm = kPictureHeightMm / 480;

Vec2 place(const Instruction& instruction, std::size_t n) {
  const Point point = instruction.point(n);
  return {1.0 * point.x, 1.0 * point.y};
}

}  // namespace

Stroker::Stroker(const Target& target, double aspect)
    : screen_{0, 0, target.width - 1.0, target.height - 1.0},
      mm_{aspect * kPictureHeightMm / target.width, kPictureHeightMm / target.height},
      palette_(default_palette(target.bpp)),
      clip_(screen_),
      viewport_(screen_) {}

void Stroker::execute(const Instruction& instruction, const Write& write) {
  if (set_state(instruction)) return;
  const Path path = outline(instruction);
  if (path.empty()) return;
  if (instruction.opcode == Opcode::kDraw) {
    pen_ = path.back();
  } else {
    along_ = 0;
  }

  const Bounds window{std::max({screen_.xmin, clip_.xmin, viewport_.xmin}),
                      std::max({screen_.ymin, clip_.ymin, viewport_.ymin}),
                      std::min({screen_.xmax, clip_.xmax, viewport_.xmax}),
                      std::min({screen_.ymax, clip_.ymax, viewport_.ymax})};
  if (window.xmin > window.xmax || window.ymin > window.ymax) return;
  if (entry_) color_ = palette_[*entry_];
  for (const Path& piece : clip_path(path, window, Clipper::kCohenSutherland)) {
    if (std::ranges::count(piece, piece.front()) == std::ssize(piece)) {
      write(to_mm(piece.front()), to_mm(piece.front()), color_);
    }
    for (std::size_t n = 1; n < piece.size(); ++n) {
      if (piece[n - 1] != piece[n]) dash(to_mm(piece[n - 1]), to_mm(piece[n]), write);
    }
  }
}

bool Stroker::set_state(const Instruction& instruction) {
  const std::span<const std::uint32_t> operands = instruction.operands;
  switch (instruction.opcode) {
    case Opcode::kPalette:
      palette_[operands[0]] = Rgb::from_word(operands[1]);
      break;
    case Opcode::kColorIndex:
      entry_ = operands[0];
      break;
    case Opcode::kColorRgb:
      entry_.reset();
      color_ = Rgb::from_word(operands[0]);
      break;
    case Opcode::kLinePattern:
      pattern_ = {operands[0], instruction.integer(1)};
      break;
    case Opcode::kClip:
    case Opcode::kClipViewport:
      (instruction.opcode == Opcode::kClip ? clip_ : viewport_) =
          bounds_of(place(instruction, 0), place(instruction, 1));
      break;
    case Opcode::kMove:
      pen_ = place(instruction, 0);
      along_ = 0;
      break;
    default:
      return false;
  }
  return true;
}

Path Stroker::outline(const Instruction& instruction) const {
  Path path;
  switch (instruction.opcode) {
    case Opcode::kPoint:
      return {place(instruction, 0), place(instruction, 0)};
    case Opcode::kDraw:
      return {pen_, place(instruction, 0)};
    case Opcode::kCircle:
      return ellipse(place(instruction, 0), Vec2{1, 1} * instruction.integer(1));
    case Opcode::kEllipse:
      return ellipse(place(instruction, 0), place(instruction, 1));
    case Opcode::kLine:
    case Opcode::kPolyline:
    case Opcode::kPolygon:
      for (std::size_t n = 0; n < instruction.operands.size(); ++n)
        path.push_back(place(instruction, n));
      if (instruction.opcode == Opcode::kPolygon) path.push_back(path.front());
      return path;
    case Opcode::kRect:
      path = bounds_of(place(instruction, 0), place(instruction, 1)).corners();
      path.push_back(path.front());
      return path;
    default:
      return path;
  }
}

/// A chord over an angle a sags by r a^2 / 8.
Path Stroker::ellipse(Vec2 centre, Vec2 radii) const {
  const double radius = std::max(radii.x * mm_.x, radii.y * mm_.y);
  const int chords =
      4 * (1 + static_cast<int>(std::numbers::pi / 2 * std::sqrt(radius / (8 * kSagMm))));
  Path path;
  for (int n = 0; n <= chords; ++n) {
    const double angle = 2 * std::numbers::pi * (n % chords) / chords;
    path.push_back(centre + Vec2{radii.x * std::cos(angle), radii.y * std::sin(angle)});
  }
  return path;
}

void Stroker::dash(Vec2 from, Vec2 to, const Write& write) {
  if (pattern_.solid()) return write(from, to, color_);
  const double start = along_;
  const double end = start + length(to - from) / kPatternStepMm;
  const auto at = [&](double step) { return mix(from, to, (step - start) / (end - start)); };
  while (along_ < end) {
    auto bit = static_cast<std::int64_t>(along_);
    const bool lit = pattern_.lit(bit);
    while (static_cast<double>(bit) < end && pattern_.lit(bit) == lit) ++bit;
    const double next = std::min(static_cast<double>(bit), end);
    if (at(along_) != at(next)) write(at(along_), at(next), lit ? color_ : Rgb{});
    along_ = next;
  }
}

}  // namespace crtsim
