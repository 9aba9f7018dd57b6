#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace crtsim {

/// A test point that a block offers to the waveform writer.
struct Probe {
  std::string name;  ///< Dots separate scopes: "line_engine.decision_q".
  int bits = 1;      ///< 1 to 64. Unused for a voltage.
  std::function<std::uint64_t()> logic = {};
  std::function<double()> volts = {};  ///< Set in place of `logic` for an analogue signal.
};

using Probes = std::vector<Probe>;

}  // namespace crtsim
