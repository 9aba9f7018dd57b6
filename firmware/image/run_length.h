#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "firmware/isa/instruction.h"

namespace crtsim {

/// Each run is as long as it can be.
inline std::vector<Run> run_length_code(std::span<const std::uint32_t> values) {
  std::vector<Run> runs;
  for (const std::uint32_t value : values) {
    if (runs.empty() || runs.back().value != value) runs.push_back({0, value});
    ++runs.back().length;
  }
  return runs;
}

}  // namespace crtsim
