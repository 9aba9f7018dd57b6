#pragma once

#include <cstdint>
#include <string>

#include "sim/run/result.h"

namespace crtsim {

/// What `crtsim run` prints: the main figures, and where the files are.
std::string summary_text(const RunResult& result);

/// "1,234,567"
std::string grouped(std::int64_t number);

}  // namespace crtsim
