#include "sim/sweep/workers.h"

#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <map>
#include <set>
#include <thread>

#include "sim/files/files.h"
#include "sim/sweep/results.h"

namespace crtsim {
namespace {

/// The processes at work. Those that are left when it goes are killed: a point writes its report
/// last and whole, so one that is cut short is simply not finished.
class Workers {
 public:
  Workers(const RunRequest& base, const SweepPlan& plan) : base_(base), plan_(plan) {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() {
    for (const auto& [process, point] : running_) {
      kill(process, SIGKILL);
      waitpid(process, nullptr, 0);
    }
  }

  std::size_t running() const { return running_.size(); }

  void start(const SweepPlan::Point& point) {
    const pid_t process = fork();
    if (process < 0) {
      throw InputError(
          fmt::format("cannot start a process: {}; lower --jobs", std::strerror(errno)));
    }
    if (process == 0) work(point);
    running_[process] = &point;
  }

  /// Waits a moment, and returns how many have ended.
  std::int64_t reap() {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    return static_cast<std::int64_t>(std::erase_if(running_, [this](const auto& worker) {
      int status = 0;
      if (waitpid(worker.first, &status, WNOHANG) == 0) return false;
      if (WIFSIGNALED(status)) {
        note_failure(point_folder(base_.out, *worker.second),
                     fmt::format("its process was stopped: {}", strsignal(WTERMSIG(status))));
      }
      return true;
    }));
  }

 private:
  [[noreturn]] void work(const SweepPlan::Point& point) const {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    try {
      run_point(base_, plan_, point);
    } catch (const std::exception&) {
      _exit(1);  // The reason is in the point's folder.
    }
    _exit(0);
  }

  const RunRequest& base_;
  const SweepPlan& plan_;
  std::map<pid_t, const SweepPlan::Point*> running_;
};

}  // namespace

void run_point(const RunRequest& base, const SweepPlan& plan, const SweepPlan::Point& point) {
  const RunRequest request = point_request(base, plan, point);
  if (point.error.empty() && is_finished(request.out)) return;
  try {
    RunObserver quiet;
    run_list(request, quiet);
  } catch (const std::exception& error) {
    note_failure(request.out, error.what());
    throw;
  }
}

std::int64_t run_points(const RunRequest& base, const SweepPlan& plan, std::size_t jobs,
                        const std::function<bool(std::int64_t done)>& progress) {
  std::vector<const SweepPlan::Point*> waiting;
  std::set<std::string> ids;
  std::int64_t finished_before = 0;
  for (const SweepPlan::Point& point : plan.points) {
    if (!point.error.empty()) continue;
    if (is_finished(point_folder(base.out, point))) {
      ++finished_before;
    } else if (ids.insert(point.id).second) {
      waiting.push_back(&point);
    }
  }

  Workers workers(base, plan);
  std::int64_t done = std::ssize(plan.points) - std::ssize(waiting);
  for (auto next = waiting.begin(); done < std::ssize(plan.points) && progress(done);) {
    while (next != waiting.end() && workers.running() < jobs) workers.start(**next++);
    done += workers.reap();
  }
  return finished_before;
}

}  // namespace crtsim
