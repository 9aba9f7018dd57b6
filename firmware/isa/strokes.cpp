#include "firmware/isa/strokes.h"

namespace crtsim {

std::string stroke_refusal(const Instruction& instruction) {
  const auto cannot = [](const std::string& what, const std::string& remedy) {
    return "a vector or storage display only draws strokes, and cannot " + what + "; " + remedy +
           ", or use display=raster";
  };
  switch (instruction.opcode) {
    using enum Opcode;
    case kFillRect:
    case kFillCircle:
    case kFillEllipse:
    case kFillPolygon:
    case kFloodFill:
    case kBoundaryFill:
    case kDepthPolygon:
    case kClearDepth:
      return cannot("fill an area", "draw its outline");
    case kFillOutline:
      return cannot("fill a wide line", "keep line_width at 1");
    case kClear:
      return instruction.operands[0] == 0 ? "" : cannot("fill the screen", "clear to entry 0");
    case kCopy:
    case kRle:
    case kPrint:
    case kAttribute:
      return cannot("show or copy pixels", "draw lines and stroke text");
    case kGlyphs:
      return cannot("show bitmap text", "assemble the source for this display");
    case kRop: {
      const auto op = static_cast<RasterOp>(instruction.operands[0]);
      return op == RasterOp::kCopy || op == RasterOp::kOr
                 ? ""
                 : cannot("take light away", "draw the picture again after `clear`");
    }
    case kBackground:
      return instruction.operands.empty() ? "" : cannot("fill gaps", "use `background none`");
    case kPlaneMask:
    case kScroll:
    case kCursor:
    case kCursorShape:
    case kWaitLine:
      return cannot("use a frame buffer or its scan", "leave this statement out");
    default:
      return "";
  }
}

}  // namespace crtsim
