#include "sim/run/simulation.h"

#include <algorithm>
#include <optional>

#include "sim/machine/kernel.h"
#include "sim/machine/machine.h"
#include "sim/run/frame_grabber.h"
#include "sim/run/output_folder.h"
#include "sim/run/ownership.h"
#include "sim/run/tracer.h"

namespace crtsim {

/// The machine and the instruments around it.
struct Simulation::Bench {
  Kernel kernel;
  VideoMode mode;
  DisplayList source;  ///< Only its origins.
  Pace pace;
  Machine machine;
  FrameGrabber grabber;
  std::unique_ptr<OwnershipRecorder> ownership;
  std::unique_ptr<Tracer> tracer;
  std::shared_ptr<void> plugged_in;

  Cycles now = 0;
  std::vector<std::uint64_t> hashes;
  bool finished = false;

  Bench(const MachineConfig& config, const DisplayList& list, const SimulationOptions& options)
      : mode(config.mode()),
        pace(options.pace),
        machine("machine", config, list, pace,
                options.make_line_engine ? options.make_line_engine() : make_line_engine(),
                options.camera),
        grabber("grabber", mode) {
    source.origins = list.origins;
    machine.dac.cable(grabber);
    if (options.record_ownership) {
      ownership = std::make_unique<OwnershipRecorder>("ownership", mode, config.memory.clock);
      machine.arbiter.watcher(*ownership);
    }
    if (!options.trace.empty()) {
      tracer = std::make_unique<Tracer>("tracer", options.trace, machine.probes(),
                                        machine.clocks.traced_edge());
    }
    if (options.plug_in) plugged_in = options.plug_in(machine);
  }
};

Simulation::Simulation(const MachineConfig& config, const DisplayList& list,
                       const SimulationOptions& options)
    : bench_(std::make_unique<Bench>(config, list, options)) {}

Simulation::~Simulation() {
  if (bench_->now == 0) return;
  bench_->machine.clocks.power_off();
  bench_->machine.processor.power_off();
  sc_core::sc_start(to_sc_time(1));
}

const Image& Simulation::run_frame() {
  Bench& bench = *bench_;
  bench.finished = halted() || faulted();
  bench.now += bench.mode.frame_cycles();
  sc_core::sc_start(to_sc_time(bench.mode.pixel_clock.time_of(bench.now) - kernel_time()));
  if (bench.tracer) bench.tracer->check();
  if (bench.ownership) bench.ownership->end_frame();

  bench.hashes.push_back(frame_hash(picture()));
  return picture();
}

const Image& Simulation::picture() const { return bench_->grabber.picture(); }
std::optional<Screen> Simulation::screen() const { return bench_->machine.monitor.screen(); }
std::int64_t Simulation::frames() const { return std::ssize(bench_->hashes); }
bool Simulation::halted() const { return bench_->machine.processor.halted(); }
bool Simulation::faulted() const { return bench_->machine.processor.fault().has_value(); }
bool Simulation::finished() const { return bench_->finished; }

Measurements Simulation::measurements() const {
  const Machine& machine = bench_->machine;
  Measurements measured;
  measured.pixel_clocks = bench_->now;
  measured.frame_hashes = bench_->hashes;
  measured.halted = halted();
  if (const auto& fault = machine.processor.fault()) {
    const SourceLocation where = bench_->source.locate(fault->address);
    measured.fault = {where.line, where.column, fault->reason};
  }
  for (const auto& [address, cost] : machine.processor.profile()) {
    measured.processor += cost;
    measured.lines[bench_->source.locate(address).line] += cost;
  }
  measured.peak_fill_stack = machine.processor.peak_fill_stack();
  measured.engine = machine.processor.engine_counters();
  measured.memory = machine.arbiter.counters();
  machine.memory.report(measured.memory);
  measured.video = machine.controller.counters();
  measured.monitor = machine.monitor.reading();
  return measured;
}

Raster<std::uint32_t> Simulation::frame_buffer() const {
  const Surface surface = bench_->machine.controller.shown();
  const auto peek = [this](Address address) { return bench_->machine.memory.peek(address); };
  auto values = Raster<std::uint32_t>::blank(surface.width, surface.height);
  for (int y = 0; y < surface.height; ++y) {
    for (int x = 0; x < surface.width; ++x) values.at(x, y) = surface.gather({x, y}, peek);
  }
  return values;
}

Image Simulation::ownership() const {
  return bench_->ownership ? bench_->ownership->picture() : Image{};
}

std::int64_t Simulation::ownership_frame() const {
  return bench_->ownership ? bench_->ownership->kept_frame() : 0;
}

void Simulation::close_trace() {
  if (!bench_->tracer) return;
  bench_->tracer->waveform().close(
      bench_->mode.pixel_clock.time_of(std::min(bench_->now, bench_->pace.trace_to)),
      {"pins.", "processor.", "engine.line", "memory.", "video.", "dac.", "monitor."});
}

}  // namespace crtsim
