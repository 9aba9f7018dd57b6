#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "sim/files/files.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {

/// The cases of one file in testbenches/vectors: "raster", "textbook" or "modes".
inline nlohmann::json vector_cases(const std::string& name) {
  return nlohmann::json::parse(read_file(source_path("testbenches/vectors/" + name + ".json")))
      .at("cases");
}

}  // namespace crtsim::test
