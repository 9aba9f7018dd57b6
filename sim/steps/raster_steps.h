#pragma once

#include "sim/steps/algorithms.h"

namespace crtsim {

// Step tables of the scan-conversion algorithms that have no engine.

inline constexpr std::size_t kMaxStepVertices = 64;

StepTable dda_line_steps(const StepArguments& arguments);
/// One octant, with the decision value that starts at 3 - 2r.
StepTable bresenham_circle_steps(const StepArguments& arguments);
/// One quadrant, choosing among three moves by the error at the diagonal neighbour.
StepTable quadrant_circle_steps(const StepArguments& arguments);
StepTable scan_line_steps(const StepArguments& arguments);

}  // namespace crtsim
