#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>

#include "testbenches/harness/shell.h"

namespace crtsim::test {

/// What `crtsim steps ARGUMENTS --json` prints.
inline nlohmann::json steps(const std::string& arguments) {
  const Outcome outcome = Shell().run("crtsim steps " + arguments + " --json");
  EXPECT_EQ(outcome.status, 0) << arguments << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

}  // namespace crtsim::test
