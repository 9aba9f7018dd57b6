#pragma once

#include <cstdint>

namespace crtsim {

/// What the display processor can do. The numbers are stored in assembled lists and never change.
/// Each comment lists the operand words: P is a point (see Point), RGB is 0xRRGGBB.
enum class Opcode : std::uint8_t {
  // Flow. An address counts words from the start of the list.
  kHalt = 0x01,
  kJump = 0x02,  ///< address
  kCall = 0x03,  ///< address
  kRet = 0x04,
  kRepeat = 0x05,  ///< count, the address after the matching kEnd
  kEnd = 0x06,
  kWaitVblank = 0x07,
  kWaitLine = 0x08,  ///< y
  kSwap = 0x09,

  // Drawing state.
  kPalette = 0x10,     ///< index, RGB
  kColorIndex = 0x11,  ///< index
  kColorRgb = 0x12,    ///< RGB
  kRop = 0x13,         ///< RasterOp
  kClip = 0x14,        ///< P, P
  kFillRule = 0x15,    ///< FillRule
  kPlaneMask = 0x16,   ///< the bits of a pixel that writes may change

  // Outlines.
  kPoint = 0x20,     ///< P
  kLine = 0x21,      ///< P, P
  kMove = 0x22,      ///< P
  kDraw = 0x23,      ///< P
  kPolyline = 0x24,  ///< P, P, ...
  kPolygon = 0x25,   ///< P, P, P, ...
  kRect = 0x26,      ///< P, P
  kCircle = 0x27,    ///< P, radius
  kEllipse = 0x28,   ///< P, the radii as a P

  // Areas.
  kClear = 0x30,        ///< index
  kFillRect = 0x31,     ///< P, P
  kFillCircle = 0x32,   ///< P, radius
  kFillEllipse = 0x33,  ///< P, the radii as a P
  kFillPolygon = 0x34,  ///< P, P, P, ...

  // The video controller.
  kScroll = 0x40,  ///< P: the pixel to show at the top left
  kCursor = 0x41,  ///< P: shows the cursor there
  kCursorOff = 0x42,
  kCursorShape = 0x43,  ///< 1 to 32 rows; bit n of a row is column n. Takes the current colour.
  kAttribute = 0x44,    ///< text mode: foreground + 16 * background + 128 * blink
  kPrint = 0x45,        ///< text mode: P, then a code page 437 character a word
};

enum class RasterOp : std::uint8_t { kCopy, kXor, kOr, kAnd };
enum class FillRule : std::uint8_t { kEvenOdd, kNonZero };

}  // namespace crtsim
