#pragma once

#include <cstdint>
#include <memory>

#include "models/engine/engine.h"
#include "models/processor/local_clock.h"
#include "models/processor/memory_unit.h"
#include "models/processor/paint/canvas.h"

namespace crtsim {

/// The processor's back end: the RTL engines, the scissor and the path to memory. Every processor
/// clock that is not spent waiting for the beam is a call to cycle() here.
///
/// A line is only handed to its engine, which draws while the next instructions are fetched. All
/// other work first waits for the lines before it. An engine's pixel is taken only when the write
/// combiner is ready, so a busy memory stalls the RTL.
class DrawingUnit final : public Canvas {
 public:
  /// Which ends of a line are written. A path leaves out the joints that it has drawn already.
  struct Ends {
    bool first = true;
    bool last = true;
  };

  DrawingUnit(LocalClock& clock, const Surface& surface, std::unique_ptr<Engine> line_engine);
  void connect(ProcessorBus& bus) { memory_.connect(bus); }

  /// The instruction that pays for the coming clocks, once the lines before it are done.
  void charge_to(Cost& cost) { cost_ = &cost; }

  // Each of these three first waits for the lines in progress.
  void set_surface(const Surface& surface);
  void set_scissor(Point corner, Point opposite);
  void set_write_mode(WriteMode mode);
  WriteMode write_mode() const { return mode_; }

  void line(Point from, Point to, std::uint32_t value, Ends ends);
  /// A filled one has its outline traced by the engine, and is then written a span a row.
  void circle(Point center, int radius, std::uint32_t value, bool filled);
  void ellipse(Point center, Point radii, std::uint32_t value, bool filled);
  /// Sets the whole buffer, whatever the scissor and the raster op.
  void clear(std::uint32_t value);

  Box screen() const override { return {0, 0, surface_.width - 1, surface_.height - 1}; }
  Box scissor() const override { return scissor_; }
  void plot(Point at, std::uint32_t value) override;
  void span(int y, int x0, int x1, std::uint32_t value) override;
  std::uint32_t read(Point at) override;
  void spend(Cycles clocks) override;

  void finish_lines();
  /// Waits until every write is in the memory.
  void finish_writes();

  const EngineCounters& counters() const { return counters_; }
  /// In the scopes line_engine, circle_engine and ellipse_engine.
  Probes engine_probes() const;

 private:
  /// A line that the engine has been offered and has not finished.
  struct Stroke {
    std::uint32_t value = 0;
    Ends ends;
    Cost* cost = nullptr;
  };

  template <typename Work>
  bool cycle(Cost& cost, Work work);
  void tick();
  bool clock_line_engine();
  EngineOutputs clock_engine(Engine& engine, const EngineCommand* command);
  void conic(Engine& engine, const EngineCommand& command, std::uint32_t value, bool filled);
  void write_span(int y, int x0, int x1, std::uint32_t value, WriteMode mode);
  void send(const Access& access);
  Word read_word(Address address);

  LocalClock& clock_;
  MemoryUnit memory_;
  std::unique_ptr<Engine> line_engine_;
  std::unique_ptr<Engine> circle_engine_ = make_circle_engine();
  std::unique_ptr<Engine> ellipse_engine_ = make_ellipse_engine();

  Surface surface_;
  Box scissor_;
  WriteMode mode_;
  Cost* cost_ = nullptr;

  Ring<Stroke, 8> strokes_;
  EngineCommand command_{};
  const EngineCommand* offer_ = nullptr;  ///< &command_ until the line engine has taken it.
  bool stroke_begun_ = false;
  Cycles stroke_clocks_ = 0;

  EngineCounters counters_;
};

}  // namespace crtsim
