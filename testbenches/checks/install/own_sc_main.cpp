// The machine as one module of a user's own SystemC design.

#include "firmware/assembler/assembler.h"
#include "sim/machine/machine.h"

int sc_main(int /*argc*/, char* /*argv*/[]) {
  const crtsim::MachineConfig config = crtsim::configure({});
  const crtsim::Machine machine("machine", config,
                                crtsim::assemble("circle 320 240 100", "list", config.target()));
  sc_core::sc_start(50, sc_core::SC_MS);
  return machine.processor.halted() && machine.monitor.reading().locked ? 0 : 1;
}
