#pragma once

#include <string>

#include "models/tube/tube_config.h"
#include "sim/run/output_folder.h"

namespace crtsim {

/// A plot in SVG of a spot's light against time, through two whole frames.
std::string flicker_svg(const Flicker& flicker);

/// "66.4 % at 59.94 Hz, fundamental 0.49; fuses above about 60 Hz (estimate)"
std::string flicker_text(const Flicker& flicker);

/// screen.png, and flicker.svg if the flicker was measured.
void write_screen(const Screen& screen, OutputFolder& out);

}  // namespace crtsim
