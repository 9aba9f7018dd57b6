#pragma once

#include "firmware/fonts/stroke_font.h"

namespace crtsim {

/// A printable ASCII character as a choice from one fixed pattern of strokes: the 16 segments of
/// an alphanumeric display, and two dots. Small letters are shown as capitals.
StrokeGlyph starburst_glyph(char character);

}  // namespace crtsim
