#pragma once

#include "models/timing/video_mode.h"

namespace crtsim {

// VESA's formulas for a mode of any size and rate, with no margins. They count in cells of 8
// pixels; where the width is no multiple of 8, the front porch takes up the rest of the last cell.
// The rate must leave time for the picture: at most kMaxFormulaHz.

inline constexpr double kMaxFormulaHz = 1000;

/// Coordinated Video Timings, for a CRT.
VideoMode cvt_mode(const ModeRequest& request);
/// Coordinated Video Timings with reduced blanking, version 1, for a panel that has no retrace.
VideoMode cvt_reduced_mode(const ModeRequest& request);
/// The Generalized Timing Formula with its default curve. The clock is rounded to 1 kHz.
VideoMode gtf_mode(const ModeRequest& request);

}  // namespace crtsim
