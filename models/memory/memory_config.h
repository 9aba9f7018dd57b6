#pragma once

#include <cstdint>

#include "models/memory/access.h"
#include "models/timing/clock.h"

namespace crtsim {

enum class MemoryKind { kSram, kDram, kVram };

/// The parts that make up the frame memory. Times are in memory clocks.
struct MemoryConfig {
  MemoryKind kind = MemoryKind::kSram;
  Hertz clock{25'175'000};
  int bus_bits = 32;
  Address words = 0;

  Cycles random_cycle = 1;  ///< A read or write that opens a page; a refresh; a row transfer.
  Cycles page_cycle = 1;    ///< A read or write in the open page.
  Cycles modify_cycle = 2;  ///< A read-modify-write that opens a page.
  Cycles serial_cycle = 1;  ///< A word from the VRAM's serial port.
  Cycles refresh_interval = kNever;
  Address page_words = Address{1} << 40;  ///< A power of two. An SRAM is one page.
};

/// Who wins when the video controller and the processor both want the memory.
enum class Arbitration {
  kVideoFirst,
  kInterleaved,   ///< They take turns, a word each.
  kBlankingOnly,  ///< Video first, and the processor starts nothing while the beam is lit.
  kProcessorFirst,
};

enum class Owner : std::uint8_t { kIdle, kVideo, kProcessor, kRefresh };

struct MemoryCounters {
  // These four add up to all memory clocks.
  Cycles video_cycles = 0;
  Cycles processor_cycles = 0;
  Cycles refresh_cycles = 0;
  Cycles idle_cycles = 0;

  std::int64_t processor_accesses = 0;
  std::int64_t read_modify_writes = 0;
  std::int64_t page_misses = 0;
  std::int64_t row_transfers = 0;

  bool operator==(const MemoryCounters&) const = default;
};

}  // namespace crtsim
