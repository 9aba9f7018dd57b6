#pragma once

#include "models/timing/clock.h"

namespace crtsim::bench {

/// The yardstick: an sc_clock and one SC_METHOD that counts out 640x480@60 and drives hsync, vsync
/// and blank as sc_signals. Runs that many clocks.
void run_bare_kernel(Cycles clocks);

}  // namespace crtsim::bench
