#include "sim/verify/regression.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

namespace crtsim::verify {
namespace {

constexpr std::int32_t kMin = -32768;
constexpr std::int32_t kMax = 32767;

/// An engine that needs more clocks than these, for a short line or from one pixel to the next, is
/// given fewer lines.
constexpr std::int64_t kSlowClocksPerLine = 250;
constexpr std::int64_t kSlowClocksPerStep = 12;

/// A line of up to `reach` steps each way, anywhere, and often across a carry or at an edge.
EngineCommand random_line(Random& random, std::int32_t reach) {
  const auto near = [&](std::int32_t place) {
    return std::clamp(place + random.between(-reach, reach), kMin, kMax);
  };
  const auto anywhere = [&] {
    if (random.chance(50)) return random.between(kMin, kMax);
    const std::int32_t sign = random.between(-1, 1);
    return near(sign * (1 << random.between(0, 15)));
  };
  const std::int32_t x = anywhere();
  const std::int32_t y = anywhere();
  return {x, y, near(x), near(y)};
}

/// Lines whose reach is spread evenly over the powers of two up to 2^max_bits.
std::vector<EngineCommand> random_lines(Random& random, int count, int max_bits) {
  std::vector<EngineCommand> lines(static_cast<std::size_t>(count));
  for (EngineCommand& line : lines) line = random_line(random, 1 << random.between(0, max_bits));
  return lines;
}

/// The longest lines there are, where differences and the decision value need their top bits.
std::vector<EngineCommand> extreme_lines(Random& random) {
  std::vector<EngineCommand> lines = {
      {kMin, kMin, kMax, kMax}, {kMax, kMin, kMin, kMax - 1}, {kMin + 1, kMax, kMax, kMin},
      {kMax, kMax, kMin, kMax}, {kMin, kMin, kMin + 1, kMax}, {kMax, kMax, kMax - 1, kMin + 1},
      {kMin, 0, 0, kMax / 2},   {0, kMax, kMin / 2, -1}};
  for (const std::int32_t x : {kMin, kMax}) {
    for (const std::int32_t y : {kMin, kMax}) lines.push_back({x, y, x, y});
    lines.push_back({x, random.between(kMin, kMax), -1 - x, random.between(kMin, kMax)});
    lines.push_back({random.between(kMin, kMax), x, random.between(kMin, kMax), -1 - x});
  }
  return lines;
}

class Regression {
 public:
  Regression(const EngineMaker& make_engine, Scoreboard& scoreboard, std::uint64_t seed,
             const std::function<void(const TestResult&)>& done)
      : make_engine_(make_engine), scoreboard_(scoreboard), done_(done), random_(seed) {}

  RegressionResult run() {
    bool slow = false;
    test("octants", "short lines in every direction, one at a time", [&] {
      std::int64_t clocks = 0;
      std::int64_t stepping_clocks = 0;
      for (std::int32_t y = -5; y <= 5; ++y) {
        for (std::int32_t x = -5; x <= 5; ++x) {
          const TrialResult played = attempt({{{0, 0, x, y}}});
          clocks += played.clocks;
          stepping_clocks += played.last_pixel_cycle - played.first_pixel_cycle;
        }
      }
      const std::int64_t steps = test_.pixels - test_.lines;
      slow = !test_.failure && (clocks > kSlowClocksPerLine * test_.lines ||
                                stepping_clocks > kSlowClocksPerStep * steps);
    });
    const std::int32_t half = slow ? 3 : 8;
    const int share = slow ? 20 : 200;
    test("exhaustive", fmt::format("every pair of ends from {} to {}", -half, half - 1),
         [&] { attempt({all_lines(-half, half - 1)}); });
    test("extremes", "the longest lines and the farthest corners",
         [&] { attempt({extreme_lines(random_)}); });
    test("stalls", "random lines, both handshakes stalled at random", [&] {
      for (const int idle : {0, 50, 97}) {
        for (const int stall : {0, 20, 80}) {
          attempt({random_lines(random_, 4 * share, 9), {idle, stall, false, random_.next()}});
        }
      }
    });
    test("waiting_sink", "ready rises only after valid",
         [&] { attempt({random_lines(random_, share, 4), {30, 30, true, random_.next()}}); });
    test("reset", "reset at a random clock, with lines under way", [&] {
      for (int i = 0; i < share; ++i) attempt_with_reset();
    });
    test("throughput", "lines of 1 to 32 pixels, back to back", [&] { measure(); });
    return std::move(result_);
  }

 private:
  void test(std::string name, std::string summary, const std::function<void()>& body) {
    test_ = {std::move(name), std::move(summary)};
    const auto start = std::chrono::steady_clock::now();
    body();
    test_.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (done_) done_(test_);
    result_.tests.push_back(std::move(test_));
  }

  /// Plays one of a test's trials, unless the test has failed already.
  TrialResult attempt(Trial trial) {
    if (test_.failure) return {};
    TrialResult played = play(make_engine_, trial, scoreboard_);
    test_.lines += std::ssize(trial.commands);
    test_.pixels += played.pixels;
    test_.failure = played.failure;
    if (played.failure) test_.failed_trial = std::move(trial);
    return played;
  }

  void attempt_with_reset() {
    Trial trial = {random_lines(random_, 8, 3),
                   {random_.between(0, 80), random_.between(0, 60), false, random_.next()}};
    const auto busy_clocks = static_cast<std::uint64_t>(attempt(trial).last_pixel_cycle);
    trial.reset_at = static_cast<std::int64_t>(1 + random_.next() % (busy_clocks + 1));
    attempt(trial);
  }

  void measure() {
    Trial trial;
    for (std::int32_t major = 0; major < 32; ++major) {
      const std::int32_t minor = major / 3;
      for (const std::int32_t x_sign : {1, -1}) {
        for (const std::int32_t y_sign : {1, -1}) {
          trial.commands.push_back({100, 100, 100 + x_sign * major, 100 + y_sign * minor});
          trial.commands.push_back({100, 100, 100 + x_sign * minor, 100 + y_sign * major});
        }
      }
    }
    const TrialResult played = attempt(trial);
    if (played.failure) return;
    result_.pixels_per_clock = played.pixels_per_clock();
    result_.latency = played.first_pixel_cycle;
  }

  const EngineMaker& make_engine_;
  Scoreboard& scoreboard_;
  const std::function<void(const TestResult&)>& done_;
  Random random_;
  TestResult test_;
  RegressionResult result_;
};

}  // namespace

const TestResult* RegressionResult::first_failed() const {
  const auto failed =
      std::ranges::find_if(tests, [](const TestResult& test) { return test.failure.has_value(); });
  return failed == tests.end() ? nullptr : &*failed;
}

std::vector<EngineCommand> all_lines(std::int32_t low, std::int32_t high) {
  std::vector<EngineCommand> lines;
  for (std::int32_t x0 = low; x0 <= high; ++x0) {
    for (std::int32_t y0 = low; y0 <= high; ++y0) {
      for (std::int32_t x1 = low; x1 <= high; ++x1) {
        for (std::int32_t y1 = low; y1 <= high; ++y1) lines.push_back({x0, y0, x1, y1});
      }
    }
  }
  return lines;
}

RegressionResult run_regression(const EngineMaker& make_engine, Scoreboard& scoreboard,
                                std::uint64_t seed,
                                const std::function<void(const TestResult&)>& done) {
  return Regression(make_engine, scoreboard, seed, done).run();
}

}  // namespace crtsim::verify
