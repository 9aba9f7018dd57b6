#pragma once

#include <string>

#include "firmware/isa/instruction.h"

namespace crtsim {

/// Why a display that only draws strokes cannot carry out an instruction, or empty if it can.
std::string stroke_refusal(const Instruction& instruction);

}  // namespace crtsim
