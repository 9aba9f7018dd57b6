#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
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

/// Adds a block's probes to a list, within a scope.
inline void add_scope(Probes& probes, const std::string& scope, Probes inner) {
  for (Probe& probe : inner) {
    probe.name = scope + "." + probe.name;
    probes.push_back(std::move(probe));
  }
}

}  // namespace crtsim
