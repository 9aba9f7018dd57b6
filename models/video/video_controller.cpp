#include "models/video/video_controller.h"

#include <algorithm>

namespace crtsim {

VideoController::VideoController(const sc_core::sc_module_name& name, const VideoConfig& config)
    : sc_module(name),
      registers("registers", kVideoRegisterCount, config.mode.pixel_clock,
                [this](std::uint32_t number, std::uint32_t value, Cycles cycle) {
                  write_register(number, value, cycle);
                }),
      config_(config),
      scan_(config.mode),
      fifo_(config),
      next_latch_(fifo_.prefetch_time(0)),
      values_(static_cast<std::size_t>(config.mode.h.active)) {}

void VideoController::advance_to(Cycles end) {
  latch_if_due(end - 1);
  fifo_.give_up_before(end);
  while (beam_ < end + kPixelPipeline) {
    if (beam_ == levels_.until) enter_segment();
    const Cycles length = std::min(levels_.until, end + kPixelPipeline) - beam_;
    const std::span<std::uint32_t> values(values_.data(),
                                          levels_.blank ? 0 : static_cast<std::size_t>(length));
    if (!levels_.blank) {
      shift_out(config_, latched_, line_, static_cast<int>(beam_ - line_picture_start_), values);
    }
    pixels->take({beam_ - kPixelPipeline, length, levels_.hsync, levels_.vsync, values});
    beam_ += length;
  }
}

/// A segment is a stretch of a line in which sync and blank stay as they are.
void VideoController::enter_segment() {
  levels_ = scan_.levels(beam_);
  if (levels_.blank) return;
  const auto line =
      static_cast<int>((beam_ - scan_.line_start(field_, 0)) / config_.mode.h_total());
  line_ = {fifo_.line_bytes(line), fifo_.panning(), scan_.picture_line(field_, line), field_};
  line_picture_start_ = scan_.line_start(field_, line) + config_.mode.h.blanking();
}

Fetch VideoController::next_fetch(Cycles now, Cycles earliest_arrival) {
  latch_if_due(now);
  fifo_.give_up_before(earliest_arrival);
  return fifo_.next();
}

void VideoController::write_register(std::uint32_t number, std::uint32_t value, Cycles cycle) {
  Scan::Field field = scan_.field_at(cycle);
  const Cycles latch =
      number == kShownBuffer ? scan_.field_start(field) : fifo_.prefetch_time(field);
  if (cycle > latch) ++field;
  if (pending_.empty() || pending_.back().field < field) {
    pending_.push_back({field, pending_.empty() ? latched_ : pending_.back().registers});
  }
  pending_.back().registers.write(number, value);
}

void VideoController::latch() {
  ++field_;
  for (; !pending_.empty() && pending_.front().field <= field_; pending_.pop_front()) {
    latched_ = pending_.front().registers;
  }
  latched_.buffer %= config_.buffers;
  fifo_.begin(field_, latched_.buffer, latched_.start);
  next_latch_ = fifo_.prefetch_time(field_ + 1);
  watch_ = {shown().base, shown().end(), scan_.line_start(field_, 0) + config_.mode.h.blanking(),
            scan_.field_start(field_ + 1)};
}

void VideoController::snoop(Address address, Cycles now) {
  latch_if_due(now);
  if (address < watch_.first || address >= watch_.end || now < watch_.from || now >= watch_.until) {
    return;
  }
  const std::int64_t frame = field_ / config_.mode.fields();
  if (frame != last_torn_frame_) ++torn_frames_;
  last_torn_frame_ = frame;
  watch_ = {};
}

VideoCounters VideoController::counters() const {
  VideoCounters counters{.torn_frames = torn_frames_, .pen = pen_};
  fifo_.report(counters);
  return counters;
}

/// As is usual, the counters are 0 at the first visible pixel and line, and count on through the
/// blanking.
Point VideoController::position(Cycles beam) const {
  const VideoMode& mode = config_.mode;
  const Cycles line = mode.h_total();
  const Cycles at = std::max<Cycles>(beam - mode.h.blanking(), 0);
  const Scan::Field field = scan_.field_at(at);
  const Cycles picture = scan_.line_start(field, 0);
  const Cycles y = at >= picture ? (at - picture) / line
                                 : scan_.field_lines() + (at - scan_.field_start(field)) / line;
  return {static_cast<int>((beam + mode.h.active) % line), static_cast<int>(y)};
}

void VideoController::strobe(Cycles cycle) {
  const Point at = position(cycle + kPixelPipeline);
  pen_ = {pen_.strobes + 1, at.x, at.y};
}

Probes VideoController::probes() const {
  return {
      {"x", 16, [this] { return static_cast<std::uint64_t>(position(beam_ - 1).x); }},
      {"y", 16, [this] { return static_cast<std::uint64_t>(position(beam_ - 1).y); }},
      {"early_hsync", 1, [this] { return levels_.hsync; }},
      {"early_vsync", 1, [this] { return levels_.vsync; }},
      {"early_blank", 1, [this] { return levels_.blank; }},
      {"pixel", config_.text ? 4 : config_.surface.bpp,
       [this] { return levels_.blank ? 0 : values_.front(); }},
      {"fifo_level", 16,
       [this] { return static_cast<std::uint64_t>(fifo_.level(beam_ - 1 - kPixelPipeline)); }},
      {"underruns", 32, [this] { return static_cast<std::uint64_t>(counters().underruns); }},
      {"buffer", 1, [this] { return static_cast<std::uint64_t>(latched_.buffer); }},
  };
}

}  // namespace crtsim
