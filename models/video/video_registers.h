#pragma once

#include <array>
#include <cstdint>

#include "firmware/isa/instruction.h"

namespace crtsim {

inline constexpr int kCursorSize = 32;

/// The video controller's register numbers. A point is x in the low half and y in the high, signed.
enum VideoRegister : std::uint32_t {
  kShownBuffer,     ///< Counts from the next start of vertical blanking.
  kStartPixel,      ///< A point: the start address, as the pixel to show at the top left.
  kCursorPosition,  ///< A point.
  kCursorEnable,
  kCursorValue,  ///< A pixel value.
  kCursorRow0,   ///< Bit n of a row is column n.
  kVideoRegisterCount = kCursorRow0 + kCursorSize,
};

/// The registers' contents. The controller latches them once a field, a line before the picture.
struct VideoRegisters {
  int buffer = 0;
  Point start;
  Point cursor;
  bool cursor_enabled = false;
  std::uint32_t cursor_value = ~0U;
  /// An arrow, until it is changed.
  std::array<std::uint32_t, kCursorSize> cursor_rows = {0x001, 0x003, 0x007, 0x00F, 0x01F, 0x03F,
                                                        0x07F, 0x0FF, 0x1FF, 0x3FF, 0x03F, 0x077,
                                                        0x073, 0x0E1, 0x0E0, 0x0C0};

  void write(std::uint32_t number, std::uint32_t value) {
    const Point point{static_cast<std::int16_t>(value), static_cast<std::int16_t>(value >> 16)};
    if (number == kShownBuffer) buffer = static_cast<int>(value & 1);
    if (number == kStartPixel) start = point;
    if (number == kCursorPosition) cursor = point;
    if (number == kCursorEnable) cursor_enabled = value != 0;
    if (number == kCursorValue) cursor_value = value;
    if (number >= kCursorRow0) cursor_rows.at(number - kCursorRow0) = value;
  }
};

}  // namespace crtsim
