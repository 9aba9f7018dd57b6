#pragma once

#include <cstdint>
#include <optional>

#include "firmware/isa/line_pattern.h"
#include "models/processor/paint/canvas.h"
#include "models/processor/paint/ink.h"

namespace crtsim {

/// Which ends of a line are written. A path leaves out the joints that it has drawn already.
struct Ends {
  bool first = true;
  bool last = true;
};

/// Gives the pixels of an outline their values, one after the other. The pattern begins again with
/// each line that writes its first end, so it runs on round the joints of a path.
struct Pen {
  Ink ink;
  LinePattern pattern = {};
  std::int64_t step = 0;

  /// None in a gap.
  std::optional<std::uint32_t> next(bool begin_again = false) {
    if (begin_again) step = 0;
    return ink.value(pattern.lit(step++));
  }

  /// The same for pixel k of the pixels 0..last of a line.
  std::optional<std::uint32_t> next(int k, int last, Ends ends) {
    if ((k == 0 && !ends.first) || (k == last && !ends.last)) return std::nullopt;
    return next(k == 0);
  }
};

/// A pixel that is left out takes its clock like any other.
inline void plot_or_pass(Canvas& canvas, Point at, std::optional<std::uint32_t> value) {
  value ? canvas.plot(at, *value) : canvas.spend(1);
}

}  // namespace crtsim
