// Dumps examples/monitor/vga.v as most Verilator testbenches do: a tick each half clock, whatever
// that is in real time.

#include <Vvga.h>

#if VM_TRACE_FST
#include <verilated_fst_c.h>
using Trace = VerilatedFstC;
#else
#include <verilated_vcd_c.h>
using Trace = VerilatedVcdC;
#endif

int main(int argc, char* argv[]) {
  if (argc != 2) return 2;
  Verilated::traceEverOn(true);
  Vvga vga;
  Trace trace;
  vga.trace(&trace, 9);
  trace.open(argv[1]);
  for (std::uint64_t tick = 0; tick < 1'700'000; ++tick) {
    vga.rst = tick < 9 ? 1 : 0;
    vga.clk = tick % 2;
    vga.eval();
    trace.dump(tick);
  }
  trace.close();
}
