#pragma once

#include "sim/verify/bench.h"

namespace crtsim::verify {

struct Counterexample {
  Trial trial;
  Failure failure;
};

/// Makes a failing trial of lines as plain as it can while it still fails: the fewest lines, no
/// stalls or reset unless they matter, and each line as short and as near the origin as possible.
/// The search has a budget of clocks, so it is quick and always gives the same answer.
Counterexample shrink(const EngineMaker& make_engine, Scoreboard& scoreboard, Counterexample found);

}  // namespace crtsim::verify
