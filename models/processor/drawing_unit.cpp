#include "models/processor/drawing_unit.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "models/processor/span_words.h"

namespace crtsim {
namespace {

/// Enough for the longest line at 32 clocks a pixel. An engine that takes more has hung.
constexpr Cycles kStrokeTimeout = 1 << 21;

}  // namespace

DrawingUnit::DrawingUnit(LocalClock& clock, const Surface& surface,
                         std::unique_ptr<Engine> line_engine)
    : clock_(clock), line_engine_(std::move(line_engine)), surface_(surface), scissor_(screen()) {}

/// One clock. `work` returns whether it gave the memory unit anything; if not, the write combiner
/// has no reason to hold on to its words.
template <typename Work>
bool DrawingUnit::cycle(Cost& cost, Work work) {
  if (!memory_.clock(clock_.now()) || !memory_.ready()) ++cost.stall_cycles;
  const bool wrote = work();
  if (!wrote && memory_.ready()) memory_.release();
  clock_.next(cost);
  return wrote;
}

void DrawingUnit::tick() {
  if (strokes_.empty() && offer_ == nullptr) {
    cycle(*cost_, [] { return false; });
  } else {
    cycle(strokes_.empty() ? *cost_ : *strokes_.front().cost,
          [this] { return clock_line_engine(); });
  }
}

void DrawingUnit::spend(Cycles clocks) {
  for (; clocks > 0; --clocks) tick();
}

void DrawingUnit::finish_lines() {
  while (!strokes_.empty()) tick();
}

void DrawingUnit::finish_writes() {
  finish_lines();
  while (!memory_.finished(clock_.now())) {
    cycle(*cost_, [this] {
      if (memory_.ready()) ++cost_->stall_cycles;
      return false;
    });
  }
}

void DrawingUnit::set_surface(const Surface& surface) {
  finish_lines();
  surface_ = surface;
}

void DrawingUnit::set_scissor(Point corner, Point opposite) {
  finish_lines();
  const auto [x0, x1] = std::minmax(corner.x, opposite.x);
  const auto [y0, y1] = std::minmax(corner.y, opposite.y);
  scissor_ = {std::max(x0, 0), std::max(y0, 0), std::min(x1, screen().x1),
              std::min(y1, screen().y1)};
}

void DrawingUnit::set_write_mode(WriteMode mode) {
  finish_lines();
  mode_ = mode;
}

/// Returns the outputs, with pixel_valid only if the pixel is taken.
inline EngineOutputs DrawingUnit::clock_engine(Engine& engine, const EngineCommand* command) {
  const bool ready = memory_.ready();
  EngineOutputs out = engine.clock(command, ready);
  ++counters_.busy_cycles;
  if (out.pixel_valid) ++(ready ? counters_.pixels : counters_.stall_cycles);
  out.pixel_valid = out.pixel_valid && ready;
  return out;
}

void DrawingUnit::line(Point from, Point to, std::uint32_t value, Ends ends) {
  while (strokes_.full()) tick();
  strokes_.push({value, ends, cost_});
  command_ = {from.x, from.y, to.x, to.y};
  offer_ = &command_;
  while (offer_ != nullptr) tick();
}

bool DrawingUnit::clock_line_engine() {
  const EngineOutputs out = clock_engine(*line_engine_, offer_);
  if (out.command_ready) offer_ = nullptr;
  if (memory_.ready() && ++stroke_clocks_ > kStrokeTimeout) {
    throw Fault(
        fmt::format("the line engine has not finished a line after {} clocks; "
                    "`crtsim verify --engine` can show why",
                    kStrokeTimeout));
  }
  if (!out.pixel_valid || strokes_.empty()) return false;

  const Stroke& stroke = strokes_.front();
  const Point at{out.x, out.y};
  if ((stroke_begun_ || stroke.ends.first) && (!out.last || stroke.ends.last) &&
      scissor_.contains(at)) {
    memory_.plot(surface_, at, stroke.value, mode_);
  }
  stroke_begun_ = !out.last;
  if (out.last) {
    strokes_.pop();
    stroke_clocks_ = 0;
  }
  return true;
}

void DrawingUnit::circle(Point center, int radius, std::uint32_t value, bool filled) {
  conic(*circle_engine_, {center.x, center.y, radius, radius}, value, filled);
}

void DrawingUnit::ellipse(Point center, Point radii, std::uint32_t value, bool filled) {
  conic(*ellipse_engine_, {center.x, center.y, radii.x, radii.y}, value, filled);
}

void DrawingUnit::conic(Engine& engine, const EngineCommand& command, std::uint32_t value,
                        bool filled) {
  struct Row {
    int left = std::numeric_limits<int>::max();
    int right = std::numeric_limits<int>::min();
  };
  finish_lines();
  const int top = std::max(command.y0 - command.y1, scissor_.y0);
  const int bottom = std::min(command.y0 + command.y1, scissor_.y1);
  std::vector<Row> rows(filled ? static_cast<std::size_t>(std::max(bottom - top + 1, 0)) : 0);

  const EngineCommand* offer = &command;
  for (bool done = false; !done;) {
    cycle(*cost_, [&] {
      const EngineOutputs out = clock_engine(engine, offer);
      if (out.command_ready) offer = nullptr;
      if (!out.pixel_valid) return false;
      done = out.last;
      if (!filled && scissor_.contains({out.x, out.y})) {
        memory_.plot(surface_, {out.x, out.y}, value, mode_);
      } else if (filled && out.y >= top && out.y <= bottom) {
        Row& row = rows[static_cast<std::size_t>(out.y - top)];
        row = {std::min(row.left, out.x), std::max(row.right, out.x)};
      }
      return true;
    });
  }
  int y = top;
  for (const Row& row : rows) span(y++, row.left, row.right, value);
}

void DrawingUnit::clear(std::uint32_t value) {
  finish_lines();
  for (int y = 0; y < surface_.height; ++y) {
    write_span(y, 0, surface_.width - 1, value, {RasterOp::kCopy, mode_.plane_mask});
  }
}

void DrawingUnit::plot(Point at, std::uint32_t value) {
  finish_lines();
  const auto work = [&] {
    if (!memory_.ready()) return false;
    if (scissor_.contains(at)) memory_.plot(surface_, at, value, mode_);
    return true;
  };
  while (!cycle(*cost_, work)) {
  }
}

void DrawingUnit::span(int y, int x0, int x1, std::uint32_t value) {
  finish_lines();
  x0 = std::max(x0, scissor_.x0);
  x1 = std::min(x1, scissor_.x1);
  if (x0 <= x1 && y >= scissor_.y0 && y <= scissor_.y1) write_span(y, x0, x1, value, mode_);
}

void DrawingUnit::write_span(int y, int x0, int x1, std::uint32_t value, WriteMode mode) {
  for_each_span_word(surface_, y, x0, x1, value, mode, [this](const Access& word) { send(word); });
}

void DrawingUnit::send(const Access& access) {
  const auto work = [&] {
    if (!memory_.ready()) return false;
    memory_.send(access);
    return true;
  };
  while (!cycle(*cost_, work)) {
  }
}

std::uint32_t DrawingUnit::read(Point at) {
  finish_lines();
  const std::uint32_t value = surface_.gather(at, [this](Address word) { return read_word(word); });
  tick();
  return value;
}

Word DrawingUnit::read_word(Address address) {
  if (!memory_.known(address)) {
    send({.address = address});
    finish_writes();
    memory_.keep_read(address);
  }
  return *memory_.known(address);
}

Probes DrawingUnit::engine_probes() const {
  Probes probes;
  add_scope(probes, "line_engine", line_engine_->probes());
  add_scope(probes, "circle_engine", circle_engine_->probes());
  add_scope(probes, "ellipse_engine", ellipse_engine_->probes());
  return probes;
}

}  // namespace crtsim
