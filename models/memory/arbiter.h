#pragma once

#include <array>
#include <cstdint>

#include "models/memory/ports.h"
#include "models/signal/probe.h"
#include "models/timing/clocked.h"

namespace crtsim {

/// Shares the memory between refresh, the video controller and the processor, one access at a
/// time. Refresh always wins; the policy chooses between the other two.
///
/// An access that the processor posts in one cycle can start in the next, and its place in the
/// queue is free the cycle after it starts. With VRAM the video takes its words from the serial
/// port, and needs the shared one only for a row transfer at each line and each new page.
class Arbiter : public sc_core::sc_module, public ProcessorBus, public Clocked {
 public:
  static constexpr int kQueueDepth = 4;

  struct Config {
    MemoryConfig memory;
    Arbitration policy = Arbitration::kVideoFirst;
    Hertz processor_clock{25'175'000};
    Hertz pixel_clock{25'175'000};
  };

  sc_core::sc_port<MemoryParts> parts{"parts"};
  sc_core::sc_port<VideoClient> video{"video"};
  sc_core::sc_port<BusWatcher, 1, sc_core::SC_ZERO_OR_MORE_BOUND> watcher{"watcher"};

  Arbiter(const sc_core::sc_module_name& name, const Config& config);

  Hertz clock_rate() const override { return memory_.clock; }
  void advance_to(Cycles end) override;

  bool post(const Access& access, Cycles now) override;
  bool finished(Cycles now) override;
  Word read_data() const override { return read_data_; }
  void set_horizon(Cycles end) override { horizon_ = from_processor_.current(end - 1); }

  MemoryCounters counters() const;
  Probes probes() const;

 private:
  struct Slot {
    Access access;
    Cycles visible = 0;  ///< In memory clocks: when the arbiter sees the access.
    Cycles free = 0;     ///< In processor clocks: when the slot can be filled again.
  };

  void end_of_elaboration() override { watched_ = watcher.size() > 0; }
  Slot& slot(std::uint64_t number) { return queue_[number % kQueueDepth]; }
  Cycles processor_ready(Cycles end);
  bool video_wins() const;
  Fetch next_fetch(Cycles now);

  void serve_before(Cycles end);
  void serve_processor(Cycles start);
  void serve_video(const Fetch& fetch, Cycles start, Cycles yield_at);
  void serve_row_transfer(const Fetch& fetch, Cycles start);
  void shift_serial(Cycles end);
  Cycles deliver(const Fetch& fetch, const std::uint8_t* bytes, Address most_words,
                 Cycles first_done, Cycles yield_at);
  Address words_left_in_page(Address address) const;
  void hold(Owner owner, Cycles start, Cycles end);

  MemoryConfig memory_;
  Arbitration policy_;
  bool serial_port_;
  Cycles word_cycles_;  ///< From one video word of a burst to the next.
  Crossing from_processor_, to_processor_, from_pixel_, to_pixel_;
  bool watched_ = false;

  std::array<Slot, kQueueDepth> queue_;
  std::uint64_t posted_ = 0;
  std::uint64_t served_ = 0;
  Cycles finished_at_ = 0;  ///< In processor clocks.
  Word read_data_ = 0;

  Cycles now_ = 0;      ///< Every cycle before this one is decided.
  Cycles horizon_ = 0;  ///< The span will not end before this.
  Cycles free_at_ = 0;
  Cycles refresh_due_;
  Cycles fetch_ready_ = 0;  ///< The video wants nothing before this.
  Owner owner_ = Owner::kIdle;
  Owner last_client_ = Owner::kProcessor;

  Cycles serial_free_at_ = 0;
  std::int64_t serial_holds_until_ = 0;  ///< The Fetch::number at which the register runs out.
  bool transfer_wanted_ = false;

  std::array<Cycles, 4> cycles_{};  ///< By Owner.
  Access bus_;                      ///< For the probes.
};

}  // namespace crtsim
