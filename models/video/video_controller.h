#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "models/signal/cable_port.h"
#include "models/signal/probe.h"
#include "models/signal/register_bus.h"
#include "models/timing/clocked.h"
#include "models/video/fetch_fifo.h"
#include "models/video/ports.h"
#include "models/video/shifter.h"

namespace crtsim {

/// Video controller: counts out the raster, makes sync and blank, and shifts out the words that it
/// fetches as one pixel value a clock. Its counters run kPixelPipeline clocks ahead of the DAC's
/// pins, so picture and sync arrive there together, at the times that Scan gives.
class VideoController : public sc_core::sc_module,
                        public Clocked,
                        public VideoClient,
                        public BeamCounters,
                        public PenStrobe {
 public:
  /// See VideoRegister.
  RegisterTarget registers;
  sc_core::sc_port<PixelSink> pixels{"pixels"};

  VideoController(const sc_core::sc_module_name& name, const VideoConfig& config);

  Hertz clock_rate() const override { return config_.mode.pixel_clock; }
  void advance_to(Cycles end) override;

  Fetch next_fetch(Cycles now, Cycles earliest_arrival) override;
  void deliver(const std::uint8_t* bytes, int words) override { fifo_.fill(bytes, words); }
  void deliver_late() override { fifo_.miss(); }
  void snoop(Address address, Cycles now) override;
  Cycles next_blank(Cycles now) const override { return scan_.next_blank(now); }

  const Scan& scan() const override { return scan_; }

  /// The buffer that the latest field showed.
  Surface shown() const { return config_.surface.buffer(latched_.buffer); }
  VideoCounters counters() const;
  Probes probes() const;

 private:
  void strobe(Cycles cycle) override;
  Point position(Cycles beam) const;
  /// The registers as a coming field will latch them.
  struct Pending {
    Scan::Field field;
    VideoRegisters registers;
  };

  /// The words on show and the cycles in which changing one tears the picture.
  struct Watch {
    Address first = 0;
    Address end = 0;
    Cycles from = 0;
    Cycles until = 0;
  };

  void write_register(std::uint32_t number, std::uint32_t value, Cycles cycle);
  void latch_if_due(Cycles now) {
    while (now >= next_latch_) latch();
  }
  void latch();
  void enter_segment();

  VideoConfig config_;
  Scan scan_;
  FetchFifo fifo_;

  std::deque<Pending> pending_;
  VideoRegisters latched_;
  Scan::Field field_ = -1;
  Cycles next_latch_;

  Cycles beam_ = 0;  ///< The cycle at which the next pixel will be on the pins.
  Scan::Levels levels_{};
  FetchedLine line_;
  Cycles line_picture_start_ = 0;
  std::vector<std::uint32_t> values_;

  Watch watch_;
  std::int64_t last_torn_frame_ = -1;
  PenLatch pen_;
  std::int64_t torn_frames_ = 0;
};

}  // namespace crtsim
