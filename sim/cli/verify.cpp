#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "firmware/source/input_error.h"
#include "sim/cli/command.h"
#include "sim/files/files.h"
#include "sim/verify/report.h"
#include "sim/verify/user_engine.h"

namespace crtsim::cli {
namespace {

struct Choices {
  std::vector<std::string> files;
  std::vector<std::string> more_files;
  std::string top;
  std::string junit;
  std::string ties = "textbook";
  std::string out = "out";
  std::optional<long> seed;
  bool starter = false;
};

/// Shrinks a failure, and describes it.
std::string explain(const verify::TestResult& failed, const verify::EngineMaker& make_engine,
                    verify::LineScoreboard& scoreboard, const Choices& chosen) {
  const verify::Counterexample example =
      verify::shrink(make_engine, scoreboard, {failed.failed_trial, *failed.failure});
  std::string text = to_text(example, scoreboard) + "\n";
  return text + fmt::format("Seed: {0} (--seed {0} repeats this run)\n", *chosen.seed);
}

ExitStatus run_verify(Choices chosen) {
  if (chosen.starter) {
    fmt::print("{}", starter_engine());
    return kSuccess;
  }
  chosen.files.insert(chosen.files.end(), chosen.more_files.begin(), chosen.more_files.end());
  chosen.seed = chosen.seed.value_or(1);
  if (*chosen.seed < 0) throw InputError("--seed must be 0 or more");
  const auto seed = static_cast<std::uint64_t>(*chosen.seed);
  std::optional<PendingFile> junit;
  if (!chosen.junit.empty()) {
    const std::filesystem::path folder = std::filesystem::path(chosen.junit).parent_path();
    if (!folder.empty() && !std::filesystem::exists(folder)) make_folder(folder);
    junit.emplace(chosen.junit);
  }

  const bool ours = chosen.files.empty() && chosen.top.empty();
  const verify::EngineMaker make_engine =
      ours ? make_line_engine : load_user_engine(chosen.files, chosen.top);
  const std::string name = ours ? "bresenham_line" : chosen.files[0];
  verify::LineScoreboard scoreboard(chosen.ties == "any" ? verify::Ties::kAny
                                                         : verify::Ties::kTextbook);
  const verify::RegressionResult result =
      verify::run_regression(make_engine, scoreboard, seed, [](const verify::TestResult& test) {
        fmt::print("{}", to_text(test));
        std::fflush(stdout);
      });

  const verify::TestResult* const failed = result.first_failed();
  const std::string verdict =
      failed != nullptr
          ? explain(*failed, make_engine, scoreboard, chosen)
          : fmt::format("{} passes with seed {}: {:.3f} pixels a clock, latency {}.\n", name, seed,
                        result.pixels_per_clock, result.latency);
  fmt::print("\n{}", verdict);
  if (junit) {
    junit->append(to_junit(result, name, seed, verdict));
    junit->commit();
  }
  return failed != nullptr ? kCheckFailed : kSuccess;
}

}  // namespace

Command verify_command() {
  const auto chosen = std::make_shared<Choices>();
  return {
      .name = "verify",
      .summary = "Run the line-engine regression on our RTL or on yours",
      .examples = {"crtsim verify", "crtsim verify --starter > my_line.sv",
                   "crtsim verify --engine my_line.sv",
                   "crtsim verify --engine top.sv step.sv --ties any --junit results.xml"},
      .options =
          {{"--engine", "FILE.sv", "Your engine, in Verilog or SystemVerilog", &chosen->files},
           {"FILES", "", "Further source files of your engine", &chosen->more_files},
           {"--top", "NAME", "Its top module, if several would fit", &chosen->top},
           {.name = "--ties",
            .value_name = "textbook|any",
            .help = "Which pixel is right where the line passes between two (default: textbook)",
            .value = &chosen->ties,
            .choices = {"textbook", "any"}},
           {"--seed", "N", "Seed of the random tests (default: 1)", &chosen->seed},
           {"--junit", "FILE", "Also write the results as JUnit XML", &chosen->junit},
           {"--out", "DIR", "Where the waveform of a failure goes (default: out)", &chosen->out},
           {"--starter", "", "Print a skeleton to start an engine from", &chosen->starter}},
      .run = [chosen] { return run_verify(*chosen); },
  };
}

}  // namespace crtsim::cli
