#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace crtsim::cli {

/// From now on Ctrl-C and SIGTERM only ask the program to stop, so that it can finish its files.
void catch_interrupts();
bool interrupted();

/// A progress bar on standard error, if that is a terminal. It is gone with the object.
class ProgressBar {
 public:
  /// `unit` is what is counted: "frame". The total may be unknown.
  ProgressBar(std::string unit, std::optional<std::int64_t> total);
  ~ProgressBar() { erase(); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(std::int64_t done);
  /// Prints a line on standard error, in place of the bar.
  void message(const std::string& line);

 private:
  void erase();

  std::string unit_;
  std::optional<std::int64_t> total_;
  bool on_terminal_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace crtsim::cli
