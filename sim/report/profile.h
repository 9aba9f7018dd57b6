#pragma once

#include <string>

#include "sim/run/result.h"

namespace crtsim {

/// The text of profile.txt: the source, with what each line cost beside it.
std::string profile_text(const RunResult& result);

}  // namespace crtsim
