#pragma once

#include "sim/steps/algorithms.h"

namespace crtsim {

// Step tables read from the registers of the running RTL. Row k has the decision value p(k) and the
// pixel that it chooses. A circle is one octant and an ellipse one quadrant, about the origin.

StepTable line_steps(const StepArguments& arguments);
StepTable circle_steps(const StepArguments& arguments);
StepTable ellipse_steps(const StepArguments& arguments);

}  // namespace crtsim
