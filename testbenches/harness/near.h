#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <nlohmann/json.hpp>

namespace crtsim::test {

/// Whether two numbers, or two nested lists of numbers of the same shape, agree.
inline testing::AssertionResult near(const nlohmann::json& actual, const nlohmann::json& expected,
                                     double tolerance = 1e-9) {
  bool same = actual.size() == expected.size() && actual.is_array() == expected.is_array();
  if (same && actual.is_array()) {
    for (std::size_t n = 0; n < actual.size(); ++n)
      same = same && near(actual[n], expected[n], tolerance);
  } else if (same) {
    same = std::abs(actual.get<double>() - expected.get<double>()) <= tolerance;
  }
  if (same) return testing::AssertionSuccess();
  return testing::AssertionFailure() << actual << " is not " << expected;
}

}  // namespace crtsim::test
