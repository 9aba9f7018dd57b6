#include "sim/run/frame_grabber.h"

#include <cstring>

namespace crtsim {

FrameGrabber::FrameGrabber(const sc_core::sc_module_name& name, const VideoMode& mode)
    : sc_module(name),
      fields_(mode.fields()),
      picture_(Image::blank(mode.h.active, mode.v.active)) {}

void FrameGrabber::receive(const CableRun& run) {
  if (run.blank()) return;
  // A sample's bytes are red, green, blue and a spare one, which the next pixel overwrites.
  std::uint8_t* out = &picture_.at(x_, y_).r;
  for (const Sample sample : run.samples.first(run.samples.size() - 1)) {
    std::memcpy(out, &sample, sizeof sample);
    out += sizeof(Rgb);
  }
  std::memcpy(out, &run.samples.back(), sizeof(Rgb));

  x_ += static_cast<int>(run.length);
  if (x_ < picture_.width) return;
  x_ = 0;
  y_ += fields_;
  if (y_ >= picture_.height) y_ = (y_ + 1) % fields_;
}

}  // namespace crtsim
