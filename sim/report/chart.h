#pragma once

#include <optional>
#include <string>
#include <vector>

namespace crtsim {

/// Values of 0 or more against the choices of one setting.
struct Chart {
  struct Series {
    std::string name;                           ///< Empty if it is the only one.
    std::vector<std::optional<double>> values;  ///< One a choice. A gap is a missing result.
  };

  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<std::string> choices;
  std::vector<Series> series;
};

/// A picture in SVG: lines if every choice is a number, and bars if not.
std::string to_svg(const Chart& chart);

/// The same with no choices: each series is a curve, at equal steps from 0 to `x_end`.
std::string curves_to_svg(const Chart& chart, double x_end);

}  // namespace crtsim
