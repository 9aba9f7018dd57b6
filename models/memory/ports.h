#pragma once

#include <cstdint>
#include <systemc>

#include "models/memory/access.h"
#include "models/memory/memory_config.h"
#include "models/timing/clock.h"

namespace crtsim {

/// The arbiter as the processor sees it: a short queue of accesses, served in order.
/// Times are processor clocks.
class ProcessorBus : public virtual sc_core::sc_interface {
 public:
  /// Queues an access, unless the queue is full in this cycle.
  virtual bool post(const Access& access, Cycles now) = 0;
  /// Whether every access has finished.
  virtual bool finished(Cycles now) = 0;
  /// The word that the last read returned.
  virtual Word read_data() const = 0;
  /// The span in progress runs up to this cycle. Knowing that lets a burst be served in one piece.
  virtual void set_horizon(Cycles end) = 0;
};

/// The next words that the video controller wants. Times are pixel clocks.
struct Fetch {
  Cycles ready = kNever;  ///< From when the FIFO has room for them.
  Cycles deadline = 0;    ///< When the first must be in the FIFO.
  Address address = 0;
  int burst_words = 0;      ///< How many there is room for.
  int line_words = 0;       ///< How many the line still needs from consecutive addresses.
  std::int64_t number = 0;  ///< How many words the run asked for before these.
};

/// The video controller as the arbiter sees it. Times are pixel clocks.
class VideoClient : public virtual sc_core::sc_interface {
 public:
  /// What is wanted at `now`, once the words that are due before `earliest_arrival` have been given
  /// up. Only `ready` is valid while it is in the future.
  virtual Fetch next_fetch(Cycles now, Cycles earliest_arrival) = 0;
  /// The first words of that fetch, in time.
  virtual void deliver(const std::uint8_t* bytes, int words) = 0;
  /// The first word of that fetch was read, but too late.
  virtual void deliver_late() = 0;

  /// The processor changed a word.
  virtual void snoop(Address address, Cycles now) = 0;
  /// The first cycle from `now` in which the beam is blanked.
  virtual Cycles next_blank(Cycles now) const = 0;
};

/// The memory parts as the arbiter sees them. An operation acts at once and returns its length in
/// memory clocks.
class MemoryParts : public virtual sc_core::sc_interface {
 public:
  struct Result {
    Word old;
    Cycles cycles;
    bool changed;
  };

  virtual Result access(const Access& access) = 0;
  /// Reads a word for the video. Those after it in the page take a page cycle each.
  virtual Cycles start_burst(Address address) = 0;
  virtual const std::uint8_t* bytes(Address address) const = 0;
  virtual Cycles refresh() = 0;

  /// VRAM: copies the page that holds an address into the serial register.
  virtual Cycles transfer_row(Address address) = 0;
  /// VRAM: the serial register's copy of an address.
  virtual const std::uint8_t* serial_bytes(Address address) const = 0;
};

/// A logic analyser on the memory bus. Times are memory clocks.
class BusWatcher : public virtual sc_core::sc_interface {
 public:
  virtual void held(Owner owner, Cycles start, Cycles end) = 0;
};

}  // namespace crtsim
