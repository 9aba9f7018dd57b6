#pragma once

#include <functional>
#include <span>

#include "firmware/geometry/clip.h"
#include "firmware/isa/display_list.h"
#include "firmware/isa/instruction.h"
#include "firmware/isa/line_pattern.h"
#include "firmware/isa/palette.h"

namespace crtsim {

/// The drawing registers of a vector display's processor, and the outlines as straight strokes:
/// clipped, dashed, and in millimetres. It adds no time.
class Stroker {
 public:
  /// The gaps of a line pattern come as black strokes.
  using Write = std::function<void(Vec2 from, Vec2 to, Rgb color)>;

  /// The list's addresses fill a picture of this shape.
  Stroker(const Target& target, double aspect);

  /// Instructions that mean nothing to strokes, such as a fill rule, are passed over.
  void execute(const Instruction& instruction, const Write& write);

 private:
  bool set_state(const Instruction& instruction);
  Path outline(const Instruction& instruction) const;
  Path ellipse(Vec2 centre, Vec2 radii) const;
  void dash(Vec2 from, Vec2 to, const Write& write);
  Vec2 to_mm(Vec2 address) const { return {(address.x + 0.5) * mm_.x, (address.y + 0.5) * mm_.y}; }

  Bounds screen_;
  Vec2 mm_;  ///< From one address to the next.
  Palette palette_;
  Rgb color_{255, 255, 255};
  std::optional<std::uint32_t> entry_;  ///< Takes the place of `color_`.
  LinePattern pattern_;
  double along_ = 0;  ///< Steps of the pattern.
  Bounds clip_;
  Bounds viewport_;
  Vec2 pen_;
};

}  // namespace crtsim
