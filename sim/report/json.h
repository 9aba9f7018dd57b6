#pragma once

// The JSON library is slow to compile, so only the files that make JSON include this.

#include <nlohmann/json.hpp>
#include <string>

#include "models/monitor/monitor_config.h"
#include "models/timing/video_mode.h"

namespace crtsim {

using Json = nlohmann::ordered_json;

/// Indented text. A byte that is no UTF-8, as a file name may have, becomes U+FFFD.
inline std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// The `timing` object of a report.
Json timing_json(const VideoMode& mode);

/// The report's `frames` list.
Json frames_json(const std::vector<std::uint64_t>& hashes);

/// The report's `monitor` object.
Json monitor_json(const MonitorReading& monitor, const std::optional<Screen>& screen);

}  // namespace crtsim
