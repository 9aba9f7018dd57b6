#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "firmware/source/input_error.h"
#include "firmware/source/text.h"
#include "sim/cli/command.h"
#include "sim/files/files.h"
#include "sim/verify/failure_waveform.h"
#include "sim/verify/report.h"
#include "sim/verify/user_engine.h"
#include "sim/waveform/waveform.h"

namespace crtsim::cli {
namespace {

namespace fs = std::filesystem;

struct VerifyChoices {
  std::vector<std::string> files;
  std::vector<std::string> more_files;
  std::string top;
  std::string junit;
  std::string ties = "textbook";
  std::string out = "out";
  std::optional<long> seed;
  bool starter = false;

  fs::path waveform() const { return fs::path(out) / "verify-failure.vcd"; }
};

/// The JUnit file, if one is wanted. It is opened first, so that a bad path costs no build.
class JunitFile {
 public:
  explicit JunitFile(const VerifyChoices& chosen) {
    if (chosen.junit.empty()) return;
    const fs::path path = chosen.junit;
    const std::string extension = lower_case(path.extension().string());
    if (extension == ".v" || extension == ".sv" || extension == ".vh" || extension == ".svh") {
      throw InputError({chosen.junit},
                       "--junit would write over a source file; give a name such as results.xml");
    }
    if (path.has_parent_path() && !fs::exists(path.parent_path())) make_folder(path.parent_path());
    file_.emplace(path);
  }

  void write(const std::string& xml) {
    if (!file_) return;
    file_->append(xml);
    file_->commit();
  }

 private:
  std::optional<PendingFile> file_;
};

/// Shrinks a failure, records its waveform and describes it.
std::string explain(const verify::TestResult& failed, const verify::EngineMaker& make_engine,
                    verify::LineScoreboard& scoreboard, const VerifyChoices& chosen) {
  const verify::Counterexample example =
      verify::shrink(make_engine, scoreboard, {failed.failed_trial, *failed.failure});
  std::string text = to_text(example, scoreboard) + "\n";
  try {
    make_folder(chosen.out);
    if (verify::record_failure(make_engine, scoreboard, example, chosen.waveform())) {
      text += fmt::format("Waveform: {}\n", chosen.waveform().string());
    }
  } catch (const InputError& error) {
    fmt::print(stderr, "{}\n", error.what());
    text += "Waveform: not written; choose another folder with --out\n";
  }
  return text + fmt::format("Seed: {0} (--seed {0} repeats this run)\n", *chosen.seed);
}

ExitStatus run_verify(VerifyChoices chosen) {
  if (chosen.starter) {
    fmt::print("{}", starter_engine());
    return kSuccess;
  }
  chosen.files.insert(chosen.files.end(), chosen.more_files.begin(), chosen.more_files.end());
  chosen.seed = chosen.seed.value_or(1);
  if (*chosen.seed < 0) throw InputError("--seed must be 0 or more");
  const auto seed = static_cast<std::uint64_t>(*chosen.seed);
  const std::string name = chosen.files.empty() ? "bresenham_line" : chosen.files[0];
  JunitFile junit(chosen);

  verify::EngineMaker make_engine = make_line_engine;
  try {
    if (!chosen.files.empty() || !chosen.top.empty()) {
      make_engine = load_user_engine(chosen.files, chosen.top);
    }
  } catch (const InputError& error) {
    // Or a report from an earlier run would go on saying that the engine passes.
    junit.write(verify::unbuilt_junit(name, error.what()));
    throw;
  }
  std::error_code absent;
  fs::remove(chosen.waveform(), absent);
  fs::remove(save_file_path(chosen.waveform()), absent);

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
  junit.write(to_junit(result, name, seed, verdict));
  return failed != nullptr ? kCheckFailed : kSuccess;
}

}  // namespace

Command verify_command() {
  const auto chosen = std::make_shared<VerifyChoices>();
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
