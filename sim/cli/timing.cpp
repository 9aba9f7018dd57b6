#include <fmt/core.h>

#include <memory>

#include "firmware/source/input_error.h"
#include "sim/cli/command.h"
#include "sim/machine/quantity.h"
#include "sim/report/timing_figures.h"

namespace crtsim::cli {
namespace {

constexpr long kMaxBpp = 48;

struct TimingChoices {
  std::string mode;
  std::optional<long> bpp;
  std::string h_retrace;
  std::string v_retrace;
  std::string transfer_rate;
  bool json = false;
};

ExitStatus timing(const TimingChoices& chosen) {
  const long bpp = chosen.bpp.value_or(8);
  if (bpp < 1 || bpp > kMaxBpp) {
    throw InputError(fmt::format("--bpp is {}; give from 1 to {}", bpp, kMaxBpp));
  }
  TimingQuestion question{chosen.mode, static_cast<int>(bpp)};
  if (!chosen.h_retrace.empty()) {
    question.h_retrace_s = parse_seconds(chosen.h_retrace, "--h-retrace");
  }
  if (!chosen.v_retrace.empty()) {
    question.v_retrace_s = parse_seconds(chosen.v_retrace, "--v-retrace");
  }
  if (!chosen.transfer_rate.empty()) {
    question.transfer_bps = parse_transfer_rate(chosen.transfer_rate);
  }
  const TimingAnswer answer = answer_timing(question);
  if (!answer.note.empty()) fmt::print(stderr, "crtsim: note: {}\n", answer.note);
  fmt::print("{}", chosen.json ? answer.json : answer.text);
  return kSuccess;
}

}  // namespace

Command timing_command() {
  const auto chosen = std::make_shared<TimingChoices>();
  return {
      .name = "timing",
      .summary = "Work out a mode's rates, frame buffer size and bandwidth",
      .examples = {"crtsim timing 1024x768@75 --bpp 24", "crtsim timing cvt-rb:1920x1080@60 --json",
                   "crtsim timing 600x400@60 --h-retrace 5us --v-retrace 500us",
                   "crtsim timing 640x400 --bpp 12 --transfer-rate 1Mbit/s"},
      .options = {{"MODE", "", "A mode, or only a size", &chosen->mode, true},
                  {"--bpp", "N", "Bits a pixel (default: 8)", &chosen->bpp},
                  {"--h-retrace", "T",
                   "The textbook form: the only blanking is this retrace after each line,",
                   &chosen->h_retrace},
                  {"--v-retrace", "T", "and this one after each field. Either may be 0",
                   &chosen->v_retrace},
                  {"--transfer-rate", "RATE",
                   "Also give the time to load the frame buffer at this many bits a second",
                   &chosen->transfer_rate},
                  {"--json", "", "Print the figures as JSON", &chosen->json}},
      .run = [chosen] { return timing(*chosen); },
  };
}

Command modes_command() {
  const auto json = std::make_shared<bool>(false);
  return {
      .name = "modes",
      .summary = "List the standard modes",
      .examples = {"crtsim modes", "crtsim modes --json"},
      .options = {{"--json", "", "Print each mode's whole timing as JSON", json.get()}},
      .run =
          [json] {
            fmt::print("{}", *json ? mode_list_json() : mode_list_text());
            return kSuccess;
          },
  };
}

}  // namespace crtsim::cli
