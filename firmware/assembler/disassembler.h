#pragma once

#include <string>

#include "firmware/isa/display_list.h"

namespace crtsim {

/// Source that assembles, for the list's target, to the same words.
std::string disassemble(const DisplayList& list);

}  // namespace crtsim
