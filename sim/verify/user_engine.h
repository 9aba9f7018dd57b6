#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "models/engine/engine.h"

namespace crtsim {

/// Verilates a user's line engine, compiles it unless the cache has it, and loads it. With `top`
/// empty it finds the module that has the ports. Lint warnings and the design's own $display go to
/// standard error. Throws InputError if it cannot be built or has the wrong ports.
///
/// The engines throw std::runtime_error, when made or clocked, if the design ends the simulation
/// ($finish, $stop, $fatal) or never settles.
std::function<std::unique_ptr<Engine>()> load_user_engine(const std::vector<std::string>& files,
                                                          const std::string& top = "");

/// One engine from load_user_engine.
inline std::unique_ptr<Engine> make_user_engine(const std::vector<std::string>& files,
                                                const std::string& top = "") {
  return load_user_engine(files, top)();
}

/// The SystemVerilog skeleton to start an engine from.
std::string_view starter_engine();

}  // namespace crtsim
