#include "sim/files/version.h"

namespace crtsim {

std::string version() { return CRTSIM_VERSION; }

}  // namespace crtsim
