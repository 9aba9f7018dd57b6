#pragma once

#include "firmware/image/png.h"
#include "models/signal/cable_port.h"
#include "models/timing/video_mode.h"

namespace crtsim {

/// Captures the picture from the cable, exactly. Unlike a monitor it is told the picture's size.
/// Interlaced fields are woven.
class FrameGrabber : public sc_core::sc_module, public CableSink {
 public:
  FrameGrabber(const sc_core::sc_module_name& name, const VideoMode& mode);

  void receive(const CableRun& run) override;

  /// Whole at the end of each frame.
  const Image& picture() const { return picture_; }

 private:
  int fields_;
  Image picture_;
  int x_ = 0;
  int y_ = 0;
};

}  // namespace crtsim
