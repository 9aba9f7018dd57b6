#pragma once

#include <cstdint>
#include <functional>

#include "sim/sweep/plan.h"

namespace crtsim {

/// Runs a point in this process, unless it is finished. If it cannot be run, that is noted in its
/// folder for the table, and thrown.
void run_point(const RunRequest& base, const SweepPlan& plan, const SweepPlan::Point& point);

/// Runs the points that are not finished, each in a process of its own, `jobs` at a time.
/// `progress` is told often how many points are done; if it returns false, the running ones are
/// dropped. Returns how many points were finished before.
std::int64_t run_points(const RunRequest& base, const SweepPlan& plan, std::size_t jobs,
                        const std::function<bool(std::int64_t done)>& progress);

}  // namespace crtsim
