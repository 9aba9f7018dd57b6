#include "sim/cli/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <utility>

namespace crtsim::cli {
namespace {

std::atomic<std::time_t> first_interrupt = 0;

/// One key press can bring two signals, so only a later one ends the program at once.
void on_interrupt(int signal) {
  constexpr std::time_t kPatienceSeconds = 2;
  const std::time_t now = std::time(nullptr);
  if (first_interrupt == 0) first_interrupt = now;
  if (now - first_interrupt < kPatienceSeconds) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

constexpr std::int64_t kBarWidth = 30;
constexpr std::chrono::milliseconds kRedrawEvery{100};

}  // namespace

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, on_interrupt);
  }
}

bool interrupted() { return first_interrupt != 0; }

ProgressBar::ProgressBar(std::string unit, std::optional<std::int64_t> total)
    : unit_(std::move(unit)), total_(total), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressBar::show(std::int64_t done) {
  const auto now = std::chrono::steady_clock::now();
  if (!on_terminal_ || now < next_) return;
  next_ = now + kRedrawEvery;
  // With no end in sight, a short bar goes round.
  const std::int64_t end = total_ ? done * kBarWidth / *total_ : done / 4 % (kBarWidth - 2) + 3;
  std::string bar(kBarWidth, ' ');
  for (std::int64_t i = total_ ? 0 : end - 3; i < end; ++i) bar[static_cast<std::size_t>(i)] = '=';
  fmt::print(stderr, "\r[{}] {} {}{}", bar, unit_, done,
             total_ ? fmt::format(" of {}", *total_) : "");
  shown_ = true;
}

void ProgressBar::message(const std::string& line) {
  erase();
  fmt::print(stderr, "{}\n", line);
}

void ProgressBar::erase() {
  if (std::exchange(shown_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace crtsim::cli
