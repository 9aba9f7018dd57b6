#pragma once

#include <string>
#include <vector>

#include "sim/cli/command.h"

namespace crtsim::cli {

/// The manual page, in roff.
std::string man_page(const std::vector<Command>& commands);

/// A script that teaches bash the commands, their flags and their values.
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace crtsim::cli
