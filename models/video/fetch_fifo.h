#pragma once

#include <cstdint>
#include <vector>

#include "models/memory/ports.h"
#include "models/timing/scan.h"
#include "models/video/video_config.h"

namespace crtsim {

/// The video controller's X and Y address counters and the FIFO that they fill.
///
/// The shifter takes each word out a clock before its first pixel, whether it has come or not, so
/// every word has a fixed due time. The FIFO asks for a burst of half its depth when that fits. A
/// word that cannot come in time is given up, and the shifter gets noise from the open bus: snow.
/// Every scan line is fetched, a repeated one too.
///
/// Words stay in the model's store until their span has been shifted out, so that is larger than
/// the FIFO; the FIFO's depth acts through the times at which it asks.
class FetchFifo {
 public:
  explicit FetchFifo(const VideoConfig& config);

  /// When a field's fetching starts: a line before its picture.
  Cycles prefetch_time(Scan::Field field) const { return scan_.line_start(field, -1); }
  /// Points the counters at the top left of a field.
  void begin(Scan::Field field, int buffer, Point start);

  /// Gives up the words that are due before a cycle.
  void give_up_before(Cycles cycle) {
    while (due_ < cycle) miss();
  }
  Fetch next() const;
  void fill(const std::uint8_t* bytes, int words);
  void miss();

  /// The words of one of the field's lines, from its first.
  const std::uint8_t* line_bytes(int line) const { return &store_[line_offset(line)]; }
  /// What comes before the first pixel in those: bits if packed, pixels if planar.
  int panning() const { return panning_; }

  /// Words in the FIFO or on their way to it.
  int level(Cycles now) const;
  void report(VideoCounters& counters) const;

 private:
  void set_due_times();
  void enter_line(int line);
  void step(int words);
  int line_words() const { return static_cast<int>(first_clock_.size()); }
  Cycles due(int line, int word) const;
  std::size_t line_offset(int line) const {
    return static_cast<std::size_t>(line % store_lines_) * store_pitch_;
  }

  Scan scan_;
  Surface surface_;
  int depth_;
  int burst_;
  int columns_;
  int clocks_per_pixel_;
  int lines_per_row_;

  int store_lines_;
  std::size_t store_pitch_;
  std::vector<std::uint8_t> store_;

  // Fixed for a field.
  Scan::Field field_ = -1;
  Address buffer_base_ = 0;
  Point start_;
  int panning_ = -1;
  std::vector<int> first_clock_;  ///< For each word of a line: where its first pixel shows.
  Cycles prefetch_ = 0;
  Cycles first_due_ = 0;

  // The next word to fetch.
  int line_;
  int word_ = 0;
  int burst_end_ = 0;
  Address line_address_ = 0;  ///< Within the buffer.
  std::uint8_t* slot_ = nullptr;
  Cycles due_ = kNever;
  std::int64_t number_ = 0;

  VideoCounters counters_;
};

}  // namespace crtsim
