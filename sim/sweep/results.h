#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/sweep/plan.h"

namespace crtsim {

/// Whether a point's folder holds a whole report.
bool is_finished(const std::filesystem::path& folder);
/// Leaves the reason why a point has no report, if it can. The next sweep tries the point again.
void note_failure(const std::filesystem::path& folder, const std::string& reason);

struct SweepOutcome {
  std::int64_t ok = 0;
  std::int64_t failed = 0;
  std::int64_t not_run = 0;
  std::string table;  ///< The main columns, to show.
  std::vector<std::filesystem::path> files;
};

/// Merges the points' reports into sweep.csv, a row a point, and plots them against the first axis.
SweepOutcome collect_sweep(const SweepPlan& plan, const std::filesystem::path& out);

}  // namespace crtsim
