#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/run/run.h"

namespace crtsim {

inline constexpr std::size_t kMaxSweepPoints = 100'000;

/// The points of a sweep: the product of some keys' values, with the last key changing fastest.
struct SweepPlan {
  struct Axis {
    std::string key;
    std::vector<std::string> values;
  };

  struct Point {
    std::vector<std::string> values;  ///< One an axis.
    /// The name of its folder: a hash of all that decides its result. So a finished point is found
    /// again whatever else the sweep holds, and a changed list or machine is never taken for it.
    std::string id = {};
    std::string error = {};  ///< Why it cannot run, if it cannot.
  };

  std::vector<Axis> axes;
  std::vector<Point> points;
};

/// `base` is the run that the points vary, and its `out` is the sweep's folder. Each of `varied`
/// is "KEY=A,B,C". A bad key is thrown as InputError; a bad value fails only its own points.
SweepPlan plan_sweep(const RunRequest& base, const std::vector<std::string>& varied);

std::filesystem::path point_folder(const std::filesystem::path& out, const SweepPlan::Point& point);

/// The run of one point that has no error.
RunRequest point_request(const RunRequest& base, const SweepPlan& plan,
                         const SweepPlan::Point& point);

/// A shell command that runs one point from any folder. It needs only the program and the list.
std::string point_command(const std::filesystem::path& program, const RunRequest& base,
                          const SweepPlan& plan, const SweepPlan::Point& point);

/// The plan is kept as sweep.json, for collecting the results later.
void save_plan(const SweepPlan& plan, const std::filesystem::path& out);
SweepPlan load_plan(const std::filesystem::path& out);

}  // namespace crtsim
