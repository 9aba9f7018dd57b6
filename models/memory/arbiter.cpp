#include "models/memory/arbiter.h"

#include <algorithm>

namespace crtsim {

Arbiter::Arbiter(const sc_core::sc_module_name& name, const Config& config)
    : sc_module(name),
      memory_(config.memory),
      policy_(config.policy),
      serial_port_(memory_.kind == MemoryKind::kVram),
      word_cycles_(serial_port_ ? memory_.serial_cycle : memory_.page_cycle),
      from_processor_(config.processor_clock, memory_.clock),
      to_processor_(memory_.clock, config.processor_clock),
      from_pixel_(config.pixel_clock, memory_.clock),
      to_pixel_(memory_.clock, config.pixel_clock),
      refresh_due_(memory_.refresh_interval) {}

// The processor may be ahead of us. We catch up with it when its question depends on that.

[[gnu::flatten]] bool Arbiter::post(const Access& access, Cycles now) {
  const Cycles end = from_processor_.next(now);
  if (posted_ - served_ == kQueueDepth && free_at_ < end) advance_to(end);
  Slot& next = slot(posted_);
  if (posted_ - served_ == kQueueDepth || next.free > now) return false;
  next.access = access;
  next.visible = from_processor_.seen(now + 1);
  ++posted_;
  // The usual case while drawing: nothing else wants the memory before this access would start.
  serve_before(std::min({horizon_, refresh_due_, fetch_ready_ - from_pixel_.latency()}));
  return true;
}

bool Arbiter::finished(Cycles now) {
  if (posted_ != served_) advance_to(from_processor_.next(now));
  return posted_ == served_ && finished_at_ <= now;
}

[[gnu::noinline]] void Arbiter::advance_to(Cycles end) {
  while (true) {
    if (serial_port_) shift_serial(end);
    const Cycles video_ready = serial_port_ && !transfer_wanted_ ? kNever : fetch_ready_;
    const Cycles processor = processor_ready(end);
    const Cycles start = std::max(free_at_, std::min({refresh_due_, video_ready, processor}));
    if (start >= end) break;

    if (refresh_due_ <= start) {
      refresh_due_ += memory_.refresh_interval;
      hold(Owner::kRefresh, start, start + parts->refresh());
    } else if (video_ready > start || (processor <= start && !video_wins())) {
      serve_processor(start);
    } else if (const Fetch fetch = next_fetch(start); fetch_ready_ > start) {
      continue;  // What the video wanted is too late now, and it has no room for more.
    } else if (serial_port_) {
      serve_row_transfer(fetch, start);
    } else {
      const bool yields =
          policy_ == Arbitration::kInterleaved || policy_ == Arbitration::kProcessorFirst;
      // Only an access that is yet to be posted could stop the burst unforeseen.
      const Cycles foreseen = yields && posted_ == served_ ? end : std::max(end, horizon_);
      serve_video(fetch, start, std::min({foreseen, refresh_due_, yields ? processor : kNever}));
    }
  }
  now_ = std::max(now_, end);
}

void Arbiter::serve_before(Cycles end) {
  for (Cycles start = processor_ready(end); start < end; start = processor_ready(end)) {
    serve_processor(start);
  }
}

/// The first cycle in which the processor's next access could start, if that is before `end`.
inline Cycles Arbiter::processor_ready(Cycles end) {
  if (posted_ == served_) return kNever;
  Cycles ready = std::max(slot(served_).visible, free_at_);
  while (policy_ == Arbitration::kBlankingOnly && ready < end) {
    const Cycles beam = to_pixel_.current(ready);
    const Cycles blank = video->next_blank(beam);
    if (blank == beam) break;
    ready = from_pixel_.next(blank);
  }
  return ready;
}

bool Arbiter::video_wins() const {
  if (policy_ == Arbitration::kInterleaved) return last_client_ == Owner::kProcessor;
  return policy_ != Arbitration::kProcessorFirst;
}

Fetch Arbiter::next_fetch(Cycles now) {
  const Fetch fetch = video->next_fetch(to_pixel_.current(now), to_pixel_.seen(now + word_cycles_));
  fetch_ready_ = from_pixel_.seen(fetch.ready);
  return fetch;
}

void Arbiter::serve_processor(Cycles start) {
  Slot& next = slot(served_++);
  const MemoryParts::Result result = parts->access(next.access);
  if (next.access.is_read()) read_data_ = result.old;
  if (result.changed) video->snoop(next.access.address, to_pixel_.current(start));
  bus_ = next.access;
  next.free = to_processor_.seen(start + 1);
  finished_at_ = to_processor_.seen(start + result.cycles);
  hold(Owner::kProcessor, start, start + result.cycles);
}

void Arbiter::serve_video(const Fetch& fetch, Cycles start, Cycles yield_at) {
  const Cycles first_done = start + parts->start_burst(fetch.address);
  bus_ = {.address = fetch.address};
  hold(Owner::kVideo, start,
       deliver(fetch, parts->bytes(fetch.address), words_left_in_page(fetch.address), first_done,
               yield_at));
}

void Arbiter::serve_row_transfer(const Fetch& fetch, Cycles start) {
  serial_free_at_ = start + parts->transfer_row(fetch.address);
  serial_holds_until_ =
      fetch.number + std::min<Address>(fetch.line_words, words_left_in_page(fetch.address));
  transfer_wanted_ = false;
  bus_ = {.address = fetch.address};
  hold(Owner::kVideo, start, serial_free_at_);
}

/// Feeds the FIFO from the serial register until `end`, or until the register runs out.
void Arbiter::shift_serial(Cycles end) {
  while (!transfer_wanted_) {
    const Cycles start = std::max(serial_free_at_, fetch_ready_);
    if (start >= end) return;
    const Fetch fetch = next_fetch(start);
    if (fetch_ready_ > start) continue;
    if (fetch.number < serial_holds_until_) {
      serial_free_at_ = deliver(fetch, parts->serial_bytes(fetch.address),
                                serial_holds_until_ - fetch.number, start + word_cycles_, end);
    } else {
      transfer_wanted_ = true;
      fetch_ready_ = start;
    }
  }
}

/// Hands the video one word, and with it those that would follow unopposed: each starts before
/// `yield_at` and is sure to be in time. Returns when the last is done.
Cycles Arbiter::deliver(const Fetch& fetch, const std::uint8_t* bytes, Address most_words,
                        Cycles first_done, Cycles yield_at) {
  const Cycles deadline = from_pixel_.current(fetch.deadline - to_pixel_.latency());
  if (first_done > deadline) {
    video->deliver_late();
    return first_done;
  }
  const Cycles spare = std::min(deadline, yield_at - 1 + word_cycles_) - first_done;
  Cycles more = std::min<Cycles>(fetch.burst_words, most_words) - 1;
  if (more * word_cycles_ > spare) more = std::max<Cycles>(spare, 0) / word_cycles_;
  video->deliver(bytes, static_cast<int>(more + 1));
  return first_done + more * word_cycles_;
}

Address Arbiter::words_left_in_page(Address address) const {
  return memory_.page_words - (address & (memory_.page_words - 1));
}

void Arbiter::hold(Owner owner, Cycles start, Cycles end) {
  cycles_[static_cast<std::size_t>(Owner::kIdle)] += start - free_at_;
  cycles_[static_cast<std::size_t>(owner)] += end - start;
  free_at_ = end;
  owner_ = owner;
  if (owner != Owner::kRefresh) last_client_ = owner;
  if (watched_) watcher->held(owner, start, end);
}

MemoryCounters Arbiter::counters() const {
  // The last access may still be going on, or the memory may have been idle since.
  std::array<Cycles, 4> cycles = cycles_;
  cycles[static_cast<std::size_t>(free_at_ > now_ ? owner_ : Owner::kIdle)] += now_ - free_at_;
  const auto of = [&](Owner owner) { return cycles[static_cast<std::size_t>(owner)]; };
  return {.video_cycles = of(Owner::kVideo),
          .processor_cycles = of(Owner::kProcessor),
          .refresh_cycles = of(Owner::kRefresh),
          .idle_cycles = of(Owner::kIdle),
          .processor_accesses = static_cast<std::int64_t>(served_)};
}

Probes Arbiter::probes() const {
  const auto held_by = [this](Owner owner) {
    return [this, owner] { return free_at_ >= now_ && owner_ == owner; };
  };
  Probes probes = {
      {"video", 1, held_by(Owner::kVideo)},
      {"processor", 1, held_by(Owner::kProcessor)},
      {"refresh", 1, held_by(Owner::kRefresh)},
      {"queued", 3, [this] { return posted_ - served_; }},
      {"address", 32, [this] { return static_cast<std::uint64_t>(bus_.address); }},
      {"raster_op", 2, [this] { return static_cast<std::uint64_t>(bus_.op); }},
  };
  for (int low = 0; low < memory_.bus_bits; low += 64) {
    const std::string half = low == 0 ? "" : "_high";
    const int bits = std::min(memory_.bus_bits, 64);
    probes.push_back({"write_mask" + half, bits,
                      [this, low] { return static_cast<std::uint64_t>(bus_.mask >> low); }});
    probes.push_back({"write_data" + half, bits, [this, low] {
                        return static_cast<std::uint64_t>((bus_.data & bus_.mask) >> low);
                      }});
  }
  return probes;
}

}  // namespace crtsim
