#include "models/video/fetch_fifo.h"

#include <algorithm>
#include <cstring>

#include "models/timing/clocked.h"

namespace crtsim {
namespace {

int modulo(int value, int size) { return (value % size + size) % size; }

/// A burst must fit beside the other words of the pixel that it completes.
int burst_words(const VideoConfig& config) {
  const int fit = config.fifo_words - config.surface.words_for(1) + 1;
  return std::max(1, std::min(config.fifo_words / 2, fit));
}

/// What floats on an undriven bus: arbitrary, and the same in every run (SplitMix64's mixer).
std::uint64_t noise(std::uint64_t seed) {
  seed = (seed ^ seed >> 30) * 0xBF58476D1CE4E5B9;
  seed = (seed ^ seed >> 27) * 0x94D049BB133111EB;
  return seed ^ seed >> 31;
}

}  // namespace

FetchFifo::FetchFifo(const VideoConfig& config)
    : scan_(config.mode),
      surface_(config.surface),
      depth_(config.fifo_words),
      burst_(burst_words(config)),
      columns_(config.columns()),
      clocks_per_pixel_(config.clocks_per_pixel()),
      lines_per_row_(config.lines_per_row()),
      store_lines_(kMaxSpanLines + depth_ / surface_.words_for(columns_) + 4),
      // Panning adds to a line, and the shifter reads a little past its pixel.
      store_pitch_(static_cast<std::size_t>(
          surface_.words_for(columns_ + surface_.bus_bits) * surface_.bus_bytes() + 8)),
      store_(static_cast<std::size_t>(store_lines_) * store_pitch_),
      line_(scan_.field_lines()) {}

void FetchFifo::begin(Scan::Field field, int buffer, Point start) {
  field_ = field;
  buffer_base_ = surface_.buffer(buffer).base;
  start_ = {modulo(start.x, surface_.width), modulo(start.y, surface_.height)};
  prefetch_ = prefetch_time(field);
  first_due_ = scan_.line_start(field, 0) + scan_.mode().h.blanking() - kPixelPipeline - 1;
  set_due_times();
  enter_line(0);
}

void FetchFifo::set_due_times() {
  const int bus = surface_.bus_bits;
  const int bpp = surface_.bpp;
  panning_ = start_.x * (surface_.planar() ? 1 : bpp) % bus;
  const int words = surface_.planar() ? surface_.words_for(panning_ + columns_)
                                      : surface_.word_of(panning_ + columns_ * bpp + bus - 1);
  first_clock_.clear();
  for (int word = 0; word < words; ++word) {
    const int pixel =
        surface_.planar() ? word / bpp * bus - panning_ : (word * bus - panning_) / bpp;
    first_clock_.push_back(std::max(pixel, 0) * clocks_per_pixel_);
  }
}

void FetchFifo::enter_line(int line) {
  line_ = line;
  word_ = 0;
  burst_end_ = std::min(burst_, line_words());
  if (line == scan_.field_lines()) {
    due_ = kNever;
    return;
  }
  const int row = (scan_.picture_line(field_, line) / lines_per_row_ + start_.y) % surface_.height;
  const int column = surface_.planar() ? surface_.word_of(start_.x) * surface_.bpp
                                       : surface_.word_of(start_.x * surface_.bpp);
  line_address_ = Address{row} * surface_.row_words() + column;
  slot_ = &store_[line_offset(line)];
  due_ = due(line, 0);
}

Cycles FetchFifo::due(int line, int word) const {
  return first_due_ + Cycles{line} * scan_.mode().h_total() +
         first_clock_[static_cast<std::size_t>(word)];
}

Fetch FetchFifo::next() const {
  if (due_ == kNever) return {.ready = prefetch_time(field_ + 1)};

  // The burst fits once the word that is a FIFO's depth before its last has been taken out.
  int line = line_;
  int word = burst_end_ - 1 - depth_;
  while (word < 0 && line >= 0) {
    word += line_words();
    --line;
  }

  // The address counter wraps at the end of the buffer.
  const Address buffer_words = surface_.words();
  Address address = line_address_ + word_;
  if (address >= buffer_words) address -= buffer_words;
  const auto consecutive =
      static_cast<int>(std::min<Address>(line_words() - word_, buffer_words - address));
  return {.ready = line < 0 ? prefetch_ : due(line, word) + 1,
          .deadline = due_,
          .address = buffer_base_ + address,
          .burst_words = std::min(burst_end_ - word_, consecutive),
          .line_words = consecutive,
          .number = number_};
}

void FetchFifo::fill(const std::uint8_t* bytes, int words) {
  std::memcpy(slot_, bytes,
              static_cast<std::size_t>(words) * static_cast<std::size_t>(surface_.bus_bytes()));
  step(words);
}

void FetchFifo::miss() {
  if (counters_.underruns++ == 0) {
    counters_.first_underrun = {field_ / scan_.mode().fields(),
                                first_clock_[static_cast<std::size_t>(word_)],
                                scan_.picture_line(field_, line_)};
  }
  const auto seed = static_cast<std::uint64_t>(number_) * 2;
  const std::uint64_t snow[] = {noise(seed + 1), noise(seed + 2)};
  fill(reinterpret_cast<const std::uint8_t*>(snow), 1);
}

void FetchFifo::step(int words) {
  number_ += words;
  word_ += words;
  if (word_ == line_words()) return enter_line(line_ + 1);
  if (word_ == burst_end_) burst_end_ = std::min(burst_end_ + burst_, line_words());
  slot_ += static_cast<std::ptrdiff_t>(words) * surface_.bus_bytes();
  due_ = due(line_, word_);
}

int FetchFifo::level(Cycles now) const {
  int level = 0;
  for (int n = line_ * line_words() + word_ - 1; n >= 0; --n, ++level) {
    if (due(n / line_words(), n % line_words()) <= now) break;
  }
  return level;
}

void FetchFifo::report(VideoCounters& counters) const {
  counters.underruns = counters_.underruns;
  counters.first_underrun = counters_.first_underrun;
}

}  // namespace crtsim
