#pragma once

#include <string>

#include "sim/capture/pin_monitor.h"
#include "sim/page/frame_reel.h"

namespace crtsim {

/// What `crtsim monitor` prints: the main figures, and where the files are.
std::string summary_text(const PinReport& report);

/// report.json and report.html, as docs/monitor.md describes them.
std::string pin_report_json(const PinReport& report);
std::string pin_page(const PinReport& report, const FrameReel& reel);

}  // namespace crtsim
