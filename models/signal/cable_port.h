#pragma once

#include <systemc>

#include "models/signal/cable.h"

namespace crtsim {

/// Whatever is plugged into the video cable.
class CableSink : public virtual sc_core::sc_interface {
 public:
  virtual void receive(const CableRun& run) = 0;
};

/// The wire from a light pen back to the video controller.
class PenStrobe : public virtual sc_core::sc_interface {
 public:
  virtual void strobe(Cycles cycle) = 0;
};

}  // namespace crtsim
