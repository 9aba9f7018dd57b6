// A SystemC testbench with the monitor as one of its modules.

#include <iostream>

#include "sim/capture/monitor_module.h"
#include "sim/capture/pin_report.h"

namespace {

using Gun = sc_dt::sc_uint<2>;

/// 640x480@60, with 64 bars of all the colours that 2 bits a gun can make.
struct Bars : sc_core::sc_module {
  sc_core::sc_in<bool> clk;
  sc_core::sc_signal<bool> hsync, vsync;
  sc_core::sc_signal<Gun> red, green, blue;
  int x = 0;
  int y = 0;

  SC_CTOR(Bars) {
    SC_METHOD(step);
    sensitive << clk.pos();
    dont_initialize();
  }

  void step() {
    const int bar = x < 640 && y < 480 ? x / 10 : 0;
    hsync = x < 656 || x >= 752;
    vsync = y < 490 || y >= 492;
    red = bar / 16;
    green = bar / 4 % 4;
    blue = bar % 4;
    x = (x + 1) % 800;
    if (x == 0) y = (y + 1) % 525;
  }
};

}  // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
  sc_core::sc_clock clk("clk", 40, sc_core::SC_NS);
  Bars bars("bars");
  bars.clk(clk);

  crtsim::MonitorModule<Gun> monitor("monitor", 2, {.name = "bars", .out = "out"});
  monitor.clk(clk);
  monitor.hsync(bars.hsync);
  monitor.vsync(bars.vsync);
  monitor.red(bars.red);
  monitor.green(bars.green);
  monitor.blue(bars.blue);

  sc_core::sc_start(34, sc_core::SC_MS);

  const crtsim::PinReport report = monitor.finish();
  for (const std::string& warning : report.diagnosis.warnings) std::cerr << warning << '\n';
  std::cout << crtsim::summary_text(report);
  return report.passed() && report.diagnosis.warnings.empty() ? 0 : 1;
}
