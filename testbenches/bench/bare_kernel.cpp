#include "testbenches/bench/bare_kernel.h"

#include <systemc>

#include "sim/machine/kernel.h"

namespace crtsim::bench {
namespace {

constexpr double kPeriodNs = 40;

class SyncCounter : public sc_core::sc_module {
 public:
  explicit SyncCounter(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(tick);
    sensitive << clock_.posedge_event();
  }

 private:
  SC_HAS_PROCESS(SyncCounter);

  void tick() {
    if (++x_ == 800) {
      x_ = 0;
      if (++y_ == 525) y_ = 0;
    }
    hsync_.write(x_ < 656 || x_ >= 752);
    vsync_.write(y_ < 490 || y_ >= 492);
    blank_.write(x_ >= 640 || y_ >= 480);
  }

  sc_core::sc_clock clock_{"clock", kPeriodNs, sc_core::SC_NS};
  sc_core::sc_signal<bool> hsync_{"hsync"}, vsync_{"vsync"}, blank_{"blank"};
  int x_ = 0;
  int y_ = 0;
};

}  // namespace

void run_bare_kernel(Cycles clocks) {
  const Kernel kernel;
  SyncCounter counter("counter");
  sc_core::sc_start(kPeriodNs * static_cast<double>(clocks), sc_core::SC_NS);
}

}  // namespace crtsim::bench
