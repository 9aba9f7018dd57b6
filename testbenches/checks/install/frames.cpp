// Builds a list in C++, runs it, and looks at a pixel.

#include "firmware/graphics/list_builder.h"
#include "sim/run/simulation.h"

int main() {
  const crtsim::MachineDescription machine;
  crtsim::ListBuilder builder(crtsim::configure(machine).target());
  builder.color(14);
  builder.line({0, 0}, {9, 4});
  const crtsim::DisplayList list = builder.finish();

  crtsim::Simulation simulation(crtsim::configure(machine, list), list);
  return simulation.run_frame().at(9, 4) == crtsim::Rgb{255, 255, 85} ? 0 : 1;
}
