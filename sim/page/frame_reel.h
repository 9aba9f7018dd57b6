#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "firmware/image/png.h"

namespace crtsim {

/// The frames of a run that its page shows: evenly spaced ones, as many as the limits allow, and
/// the last. Equal frames share a picture.
class FrameReel {
 public:
  static constexpr std::size_t kMaxFrames = 64;
  static constexpr std::size_t kMaxBytes = std::size_t{3} << 20;

  struct Frame {
    std::int64_t index = 0;
    std::uint64_t hash = 0;
  };

  /// To be called with every frame, in order.
  void add(const Image& frame);
  /// To be called with the last frame again.
  void close(const Image& last);

  std::int64_t length() const { return length_; }
  const std::vector<Frame>& frames() const { return frames_; }
  /// As PNG, by hash.
  const std::map<std::uint64_t, std::string>& pictures() const { return pictures_; }

 private:
  void keep(std::int64_t index, const Image& frame);
  bool full() const;

  std::int64_t length_ = 0;
  std::int64_t stride_ = 1;
  std::vector<Frame> frames_;
  std::map<std::uint64_t, std::string> pictures_;
};

}  // namespace crtsim
