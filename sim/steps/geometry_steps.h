#pragma once

#include "sim/steps/algorithms.h"

namespace crtsim {

// Step tables of the graphics package's own clippers and curves. They take real numbers.

StepTable cohen_sutherland_steps(const StepArguments& arguments);
StepTable midpoint_clip_steps(const StepArguments& arguments);
StepTable liang_barsky_steps(const StepArguments& arguments);
/// The window is either a rectangle, or a convex polygon whose vertices follow the line.
StepTable cyrus_beck_steps(const StepArguments& arguments);
StepTable sutherland_hodgman_steps(const StepArguments& arguments);
StepTable bezier_steps(const StepArguments& arguments);

}  // namespace crtsim
