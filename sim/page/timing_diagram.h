#pragma once

#include <string>

#include "models/timing/video_mode.h"

namespace crtsim {

/// Video and sync through one line and one field, as HTML with inline SVG that page.css colours.
std::string timing_diagram(const VideoMode& measured, const VideoMode& standard);

}  // namespace crtsim
