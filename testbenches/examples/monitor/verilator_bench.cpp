// A Verilator testbench with the monitor linked in: no waveform is written.

#include <Vvga.h>

#include <iostream>

#include "sim/capture/pin_report.h"

int main() {
  constexpr int kPeriodPs = 40'000;
  Vvga vga;
  crtsim::PinMonitor monitor({.name = "vga.v", .out = "out"});

  for (int cycle = 0; cycle < 850'000; ++cycle) {
    vga.rst = cycle < 4 ? 1 : 0;
    vga.clk = 0;
    vga.eval();
    vga.clk = 1;
    vga.eval();
    monitor.clock({.color = crtsim::to_sample(vga.red, vga.green, vga.blue, 4),
                   .hsync = vga.hsync != 0,
                   .vsync = vga.vsync != 0},
                  kPeriodPs);
  }

  const crtsim::PinReport report = monitor.finish();
  for (const std::string& warning : report.diagnosis.warnings) std::cerr << warning << '\n';
  std::cout << crtsim::summary_text(report);
  return report.passed() && report.diagnosis.warnings.empty() ? 0 : 1;
}
