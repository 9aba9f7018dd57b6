#include "sim/run/tracer.h"

#include <utility>

#include "models/timing/clocked.h"

namespace crtsim {

Tracer::Tracer(const sc_core::sc_module_name& name, const std::filesystem::path& path,
               Probes probes, const sc_core::sc_event& trigger)
    : sc_module(name), waveform_(path, std::move(probes)) {
  SC_METHOD(sample);
  sensitive << trigger;
  dont_initialize();
}

void Tracer::sample() {
  try {
    if (!failure_) waveform_.sample(kernel_time());
  } catch (const std::exception&) {
    failure_ = std::current_exception();
  }
}

void Tracer::check() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace crtsim
