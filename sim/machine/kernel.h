#pragma once

namespace sc_core {
class sc_simcontext;
}

namespace crtsim {

/// A fresh SystemC kernel, at time 0, for as long as this object lives. SystemC elaborates once a
/// kernel, so this is what lets one process run many machines, one after another. Make it before
/// the modules, so that it outlives them. A program with one sc_main and one design needs none.
class Kernel {
 public:
  Kernel();
  ~Kernel();
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;

 private:
  sc_core::sc_simcontext* outer_;
};

}  // namespace crtsim
