#include <fmt/core.h>

#include <memory>

#include "sim/capture/capture.h"
#include "sim/capture/pin_report.h"
#include "sim/cli/command.h"
#include "sim/machine/keys.h"
#include "sim/machine/monitor_keys.h"

namespace crtsim::cli {
namespace {

struct MonitorChoices {
  std::string capture;
  PinChoices pins;
  std::string out = "out";
  std::string dump = "last";
  std::string expect;
  std::string mode;
  std::vector<std::string> settings;
  bool screen = false;
  bool strict = false;
};

CaptureRequest request_for(const MonitorChoices& chosen) {
  MachineDescription keys;
  for (const std::string& setting : chosen.settings) {
    apply_setting(keys, setting);
    if (!find_key(setting.substr(0, setting.find('='))).name.starts_with("monitor.")) {
      throw InputError(
          fmt::format("--set {}: a capture takes only the monitor's keys, such as "
                      "monitor.preset=vga",
                      setting));
    }
  }
  CaptureRequest request{chosen.pins,
                         {.out = chosen.out,
                          .dump = dump_named(chosen.dump),
                          .screen = chosen.screen || chosen.dump != "none",
                          .expect = chosen.expect,
                          .monitor = settle_monitor(keys)}};
  if (!chosen.mode.empty()) request.options.port.meant = parse_mode(chosen.mode);
  return request;
}

ExitStatus monitor(const MonitorChoices& chosen) {
  const PinReport report = monitor_file(chosen.capture, request_for(chosen));
  const Diagnosis& diagnosis = report.diagnosis;
  for (const std::string& note : diagnosis.notes) fmt::print(stderr, "crtsim: note: {}\n", note);
  for (const std::string& warning : diagnosis.warnings) {
    fmt::print(stderr, "crtsim: warning: {}\n", warning);
  }
  fmt::print("{}", summary_text(report));
  return report.passed() && (!chosen.strict || diagnosis.warnings.empty()) ? kSuccess
                                                                           : kCheckFailed;
}

}  // namespace

Command monitor_command() {
  const auto chosen = std::make_shared<MonitorChoices>();
  PinChoices& pins = chosen->pins;
  return {
      .name = "monitor",
      .summary = "Plug a waveform from any HDL simulator into the monitor",
      .examples =
          {"crtsim monitor vga.vcd", "crtsim monitor vga.fst --expect golden.png --strict",
           "crtsim monitor tt.vcd --hsync 'out[7]' --vsync 'out[3]' --rgb 'out[0,4,1,5,2,6]'"},
      .options =
          {{"CAPTURE", "", "A VCD or FST file with two frames or more", &chosen->capture, true},
           {"-o,--out", "DIR", "Where the results go (default: out)", &chosen->out},
           {"--hsync", "SIGNAL", "A name such as dut.hs, or a slice such as out[7]", &pins[kHsync]},
           {"--vsync", "SIGNAL", "Likewise; each pin is otherwise found by name", &pins[kVsync]},
           {"--red", "SIGNAL", "Up to 16 bits, such as out[5:4] or out[0,4], or none", &pins[kRed]},
           {"--green", "SIGNAL", "Likewise", &pins[kGreen]},
           {"--blue", "SIGNAL", "Likewise", &pins[kBlue]},
           {"--rgb", "SIGNAL", "All three in one bus, with red on top", &pins[kRgb]},
           {"--clock,--clk", "SIGNAL", "The pixel clock or a multiple of it, or none",
            &pins[kClock]},
           {"--blank,--de", "SIGNAL", "Blank or data enable, or none", &pins[kGate]},
           {"--mode", "MODE", "The mode that is meant (default: the nearest)", &chosen->mode},
           {"--set", "KEY=VALUE", "A monitor key, such as monitor.preset=vga", &chosen->settings},
           {"--dump",
            "last|all|none",
            "Which frames to write (default: last)",
            &chosen->dump,
            false,
            {"last", "all", "none"}},
           {"--screen", "", "Photograph the tube even with --dump none", &chosen->screen},
           {"--expect", "FILE.png", "Exit with 1 unless the last whole frame is exactly this",
            &chosen->expect},
           {"--strict", "", "Exit with 1 if there is any warning", &chosen->strict}},
      .run = [chosen] { return monitor(*chosen); },
  };
}

}  // namespace crtsim::cli
