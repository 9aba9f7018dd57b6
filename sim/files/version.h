#pragma once

#include <string>

namespace crtsim {

/// The release, such as "0.1.0".
std::string version();

}  // namespace crtsim
