#pragma once

#include <string>
#include <vector>

#include "sim/verify/workshop.h"

namespace crtsim::verify {

/// A user's line engine as C++ of the class Vuser.
struct UserDesign {
  std::string folder;    ///< In the workshop.
  std::string warnings;  ///< Verilator's lint, naming the user's files.
};

/// Verilates the files and checks the ports. With `top` empty, finds the module that has them.
/// Throws InputError.
UserDesign verilate(const Workshop& workshop, const std::vector<std::string>& files,
                    const std::string& top);

}  // namespace crtsim::verify
