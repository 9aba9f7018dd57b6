#include "sim/run/simulation.h"

#include "sim/run/bench.h"

namespace crtsim {

Simulation::Simulation(const MachineConfig& config, const DisplayList& list,
                       const SimulationOptions& options)
    : bench_((config.vector ? make_vector_bench : make_raster_bench)(config, list, options)) {
  source_.origins = list.origins;
}

Simulation::~Simulation() = default;

const Image& Simulation::run_frame() {
  finished_ = halted() || faulted();
  hashes_.push_back(bench_->run_frame());
  return picture();
}

const Image& Simulation::picture() const { return bench_->picture(); }
std::optional<Screen> Simulation::screen() const { return bench_->screen(); }
std::int64_t Simulation::frames() const { return std::ssize(hashes_); }
bool Simulation::halted() const { return bench_->halted(); }
bool Simulation::faulted() const { return bench_->fault().has_value(); }
bool Simulation::finished() const { return finished_; }

Measurements Simulation::measurements() const {
  Measurements measured = bench_->measure();
  measured.frame_hashes = hashes_;
  measured.halted = halted();
  if (const auto& fault = bench_->fault()) {
    const SourceLocation where = source_.locate(fault->address);
    measured.fault = {where.line, where.column, fault->reason};
  }
  for (const auto& [address, cost] : bench_->profile()) {
    measured.processor += cost;
    measured.lines[source_.locate(address).line] += cost;
  }
  return measured;
}

Raster<std::uint32_t> Simulation::frame_buffer() const { return bench_->frame_buffer(); }
Image Simulation::ownership() const { return bench_->ownership(); }
std::int64_t Simulation::ownership_frame() const { return bench_->ownership_frame(); }
void Simulation::close_trace() { bench_->close_trace(); }

}  // namespace crtsim
