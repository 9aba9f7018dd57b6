#pragma once

#include <systemc>

#include "models/signal/cable.h"

namespace crtsim {

/// Whatever is plugged into the video cable.
class CableSink : public virtual sc_core::sc_interface {
 public:
  virtual void receive(const CableRun& run) = 0;
};

}  // namespace crtsim
