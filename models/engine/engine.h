#pragma once

#include <cstdint>
#include <memory>

#include "models/signal/probe.h"

namespace crtsim {

/// What an engine is told to draw. A line takes both points; a circle the centre (x0, y0) and the
/// radius x1; an ellipse the centre and the radii (x1, y1).
struct EngineCommand {
  std::int32_t x0 = 0;
  std::int32_t y0 = 0;
  std::int32_t x1 = 0;
  std::int32_t y1 = 0;
};

/// An engine's output ports during one clock.
struct alignas(8) EngineOutputs {
  std::int32_t x = 0;
  std::int32_t y = 0;
  bool command_ready = false;
  bool pixel_valid = false;
  bool last = false;
};

/// A Verilated scan-conversion engine, seen at its two valid/ready handshakes.
/// It is made already reset.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Runs one clock: the rising edge that ends the previous one, then these inputs, then the
  /// outputs as they settle. `command` is null while cmd_valid_i is low. Afterwards the probes
  /// show this clock, and the transfers seen in the outputs complete at the next call.
  virtual EngineOutputs clock(const EngineCommand* command, bool pixel_ready) = 0;

  /// Holds reset for two clocks.
  virtual void reset() = 0;

  /// The ports and the RTL's own registers, by their names in the RTL.
  virtual Probes probes() const = 0;
};

std::unique_ptr<Engine> make_line_engine();
std::unique_ptr<Engine> make_circle_engine();
std::unique_ptr<Engine> make_ellipse_engine();

}  // namespace crtsim
