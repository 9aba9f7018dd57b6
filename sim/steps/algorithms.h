#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/steps/step_table.h"

namespace crtsim {

/// What follows the algorithm's name on the command line. A bad number throws InputError.
struct StepArguments {
  std::vector<std::string> values;
  std::vector<std::string> window = {};  ///< XMIN YMIN XMAX YMAX, for a clipper.
  std::vector<std::string> at = {};      ///< Values of a curve's parameter.

  /// Value `index` as a whole number from `low` to `high`. `name` is for the message.
  std::int32_t integer(std::size_t index, const char* name, std::int32_t low = -32768,
                       std::int32_t high = 32767) const;
};

/// A finite decimal number. `name` is for the message.
double parse_step_number(const std::string& typed, const std::string& name);

/// A row of the table of algorithms. The counts are checked before `work` is called.
struct StepAlgorithm {
  enum class Extra : std::uint8_t { kNone, kWindow, kOptionalWindow, kParameters };

  std::string name;
  std::string usage;  ///< "X0 Y0 X1 Y1"
  std::string summary;
  std::size_t min_values = 0;
  std::size_t max_values = 0;  ///< Values beyond the least come in pairs.
  StepTable (*work)(const StepArguments&) = nullptr;
  Extra extra = Extra::kNone;  ///< The flag that it takes.

  /// With the name and the flag.
  std::string full_usage() const;
};

const std::vector<StepAlgorithm>& step_algorithms();

/// Works the algorithm of that name. Throws InputError for a wrong name or wrong arguments.
StepTable work_steps(const std::string& name, const StepArguments& arguments);

}  // namespace crtsim
