#pragma once

#include "models/timing/clock.h"

namespace crtsim {

/// How far the blocks advance at once. Results are the same at either.
enum class Step { kSpan, kClock };

struct Pace {
  Step step = Step::kSpan;
  /// Pixel clocks from `trace_from` up to `trace_to` are stepped one by one, whatever `step` is.
  Cycles trace_from = kNever;
  Cycles trace_to = kNever;
};

}  // namespace crtsim
