#pragma once

#include <string>

#include "sim/view/viewer.h"

namespace crtsim::cli {

/// Shows a viewer until the window is closed, the program is interrupted, or so many seconds have
/// been simulated. Throws InputError if there can be no window.
void show_window(Viewer& viewer, const std::string& title, double until_seconds);

}  // namespace crtsim::cli
