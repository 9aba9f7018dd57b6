#include "sim/machine/kernel.h"

#include <systemc>

namespace crtsim {

Kernel::Kernel() : outer_(sc_core::sc_curr_simcontext) {
  sc_core::sc_curr_simcontext = nullptr;
  sc_core::sc_get_curr_simcontext();  // Makes one.
}

Kernel::~Kernel() {
  delete sc_core::sc_curr_simcontext;
  sc_core::sc_curr_simcontext = sc_core::sc_default_global_context = outer_;
}

}  // namespace crtsim

/// libsystemc refers to this symbol even in a program that has its own main().
extern "C" [[gnu::weak]] int sc_main(int /*argc*/, char* /*argv*/[]) { return 1; }
