#pragma once

#include <systemc>
#include <utility>

#include "sim/capture/pin_monitor.h"

namespace crtsim {

/// A PinMonitor with ports, for a SystemC testbench. It samples them at each rising edge of `clk`.
/// `Gun` is the type of the colour signals, which hold `bits` bits each.
template <typename Gun = std::uint32_t>
class MonitorModule : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk{"clk"}, hsync{"hsync"}, vsync{"vsync"};
  sc_core::sc_in<Gun> red{"red"}, green{"green"}, blue{"blue"};
  /// Blank or data enable, of either polarity. It may stay unbound.
  sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> blank{
      "blank"};

  MonitorModule(const sc_core::sc_module_name& name, int bits, PinMonitorOptions options = {})
      : sc_module(name), bits_(bits), monitor_(in_kernel_ticks(std::move(options))) {
    SC_METHOD(sample);
    sensitive << clk.pos();
    dont_initialize();
  }

  /// See PinMonitor::finish.
  PinReport finish() { return monitor_.finish(); }

 private:
  SC_HAS_PROCESS(MonitorModule);

  static PinMonitorOptions in_kernel_ticks(PinMonitorOptions options) {
    options.port.tick_seconds = sc_core::sc_get_time_resolution().to_seconds();
    return options;
  }

  /// The ports still hold what they did through the cycle that ends here.
  void sample() {
    const auto code = [](const sc_core::sc_in<Gun>& gun) {
      return static_cast<std::uint32_t>(gun.read());
    };
    const auto now = static_cast<std::int64_t>(sc_core::sc_time_stamp().value());
    monitor_.clock({to_sample(code(red), code(green), code(blue), bits_), hsync.read(),
                    vsync.read(), blank.size() > 0 && blank->read()},
                   now - std::exchange(last_edge_, now));
  }

  int bits_;
  PinMonitor monitor_;
  std::int64_t last_edge_ = 0;
};

}  // namespace crtsim
