#include "sim/steps/algorithms.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "firmware/source/input_error.h"
#include "firmware/source/text.h"
#include "sim/steps/engine_steps.h"

namespace crtsim {

const std::vector<StepAlgorithm>& step_algorithms() {
  static const std::vector<StepAlgorithm> all = {
      {"line", "X0 Y0 X1 Y1", "Bresenham's line, from the RTL", 4, 4, line_steps},
      {"circle", "R", "the midpoint circle, from the RTL", 1, 1, circle_steps},
      {"ellipse", "RX RY", "the midpoint ellipse, from the RTL", 2, 2, ellipse_steps},
  };
  return all;
}

double parse_step_number(const std::string& typed, const std::string& name) {
  const std::string text = plain_punctuation(typed);
  const char* const end = text.data() + text.size();
  double number = 0;
  const auto [stop, error] =
      std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
  if (error != std::errc{} || stop != end || !std::isfinite(number)) {
    throw InputError(fmt::format("{} must be a number, not '{}'", name, text));
  }
  return number;
}

std::int32_t StepArguments::integer(std::size_t index, const char* name, std::int32_t low,
                                    std::int32_t high) const {
  const double number = parse_step_number(values.at(index), name);
  if (number != std::floor(number) || number < low || number > high) {
    throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", name, low, high,
                                 values[index]));
  }
  return static_cast<std::int32_t>(number);
}

StepTable work_steps(const std::string& name, const StepArguments& arguments) {
  std::string wanted = lower_case(name);
  std::ranges::replace(wanted, '_', '-');
  std::string names;
  for (const StepAlgorithm& algorithm : step_algorithms()) {
    names += (names.empty() ? "" : ", ") + algorithm.name;
    if (algorithm.name != wanted) continue;
    const std::size_t count = arguments.values.size();
    if (count < algorithm.min_values || count > algorithm.max_values ||
        arguments.window.size() != (algorithm.takes_window ? 4U : 0U)) {
      throw InputError(fmt::format("wrong arguments; use `crtsim steps {} {}{}`", algorithm.name,
                                   algorithm.usage,
                                   algorithm.takes_window ? " --window XMIN YMIN XMAX YMAX" : ""));
    }
    return algorithm.work(arguments);
  }
  throw InputError(fmt::format("no algorithm '{}'; there are: {}", name, names));
}

}  // namespace crtsim
