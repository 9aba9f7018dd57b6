#include "sim/steps/algorithms.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "firmware/source/input_error.h"
#include "firmware/source/text.h"
#include "sim/steps/engine_steps.h"
#include "sim/steps/geometry_steps.h"
#include "sim/steps/raster_steps.h"

namespace crtsim {
namespace {

using enum StepAlgorithm::Extra;

bool accepts(const StepAlgorithm& algorithm, const StepArguments& arguments) {
  const std::size_t count = arguments.values.size();
  const bool window_suits = arguments.window.empty() ? algorithm.extra != kWindow
                                                     : arguments.window.size() == 4 &&
                                                           (algorithm.extra == kWindow ||
                                                            algorithm.extra == kOptionalWindow);
  return count >= algorithm.min_values && count <= algorithm.max_values &&
         (count - algorithm.min_values) % 2 == 0 && window_suits &&
         (arguments.at.empty() || algorithm.extra == kParameters);
}

}  // namespace

std::string StepAlgorithm::full_usage() const {
  const char* flag = extra == kWindow           ? " --window XMIN YMIN XMAX YMAX"
                     : extra == kOptionalWindow ? " [--window XMIN YMIN XMAX YMAX]"
                     : extra == kParameters     ? " [--at T]..."
                                                : "";
  return name + " " + usage + flag;
}

const std::vector<StepAlgorithm>& step_algorithms() {
  constexpr std::size_t kMost = 2 * kMaxStepVertices;
  static const std::vector<StepAlgorithm> all = {
      {"line", "X0 Y0 X1 Y1", "Bresenham's line, from the RTL", 4, 4, line_steps},
      {"circle", "R", "the midpoint circle, from the RTL", 1, 1, circle_steps},
      {"ellipse", "RX RY", "the midpoint ellipse, from the RTL", 2, 2, ellipse_steps},
      {"dda", "X0 Y0 X1 Y1", "the digital differential analyser", 4, 4, dda_line_steps},
      {"bresenham-circle", "R", "an octant, from d = 3 - 2r", 1, 1, bresenham_circle_steps},
      {"quadrant-circle", "R", "a quadrant, from D = 2(1 - r)", 1, 1, quadrant_circle_steps},
      {"scanline", "X Y X Y X Y ...", "the edge table of a polygon fill", 6, kMost,
       scan_line_steps},
      {"cohen-sutherland", "X0 Y0 X1 Y1", "line clipping by outcodes", 4, 4, cohen_sutherland_steps,
       kWindow},
      {"midpoint-clip", "X0 Y0 X1 Y1", "line clipping by halving", 4, 4, midpoint_clip_steps,
       kWindow},
      {"liang-barsky", "X0 Y0 X1 Y1", "parametric line clipping", 4, 4, liang_barsky_steps,
       kWindow},
      {"cyrus-beck", "X0 Y0 X1 Y1 [X Y X Y X Y ...]",
       "line clipping to a convex polygon or a window", 4, kMost + 4, cyrus_beck_steps,
       kOptionalWindow},
      {"sutherland-hodgman", "X Y X Y X Y ...", "polygon clipping", 6, kMost,
       sutherland_hodgman_steps, kWindow},
      {"bezier", "X Y X Y ...", "Bernstein weights and de Casteljau's rounds", 4, kMost,
       bezier_steps, kParameters},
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
    if (!accepts(algorithm, arguments)) {
      throw InputError(fmt::format("wrong arguments; use `crtsim steps {}`{}",
                                   algorithm.full_usage(),
                                   arguments.values.size() > 2 * kMaxStepVertices
                                       ? fmt::format(" with {} points at most", kMaxStepVertices)
                                       : ""));
    }
    return algorithm.work(arguments);
  }
  throw InputError(fmt::format("no algorithm '{}'; there are: {}", name, names));
}

}  // namespace crtsim
