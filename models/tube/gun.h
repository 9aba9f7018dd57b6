#pragma once

#include <span>
#include <vector>

#include "models/signal/cable.h"
#include "models/tube/light.h"
#include "models/tube/tube_config.h"

namespace crtsim {

/// Stands for a clock at the blanking level, among samples.
inline constexpr Sample kBlankSample = 0xFF000000;

/// The video amplifier and the electron guns: from volts on the cable to beam current.
///
/// The DAC's settling and the amplifier's bandwidth act as one pole, whose time constant is theirs
/// added in quadrature. The drive is contrast x volts / 0.7 + brightness, and the current is the
/// drive to the power of gamma. A single gun takes the three wires in the proportions of luma.
class Guns {
 public:
  Guns(const TubeConfig& config, bool three);

  /// Whether the beam is on even at the blanking level.
  bool glow_when_blank() const { return config_.brightness > 0; }

  /// The mean current of each cell of `bin` clocks along a line, where white is 1.
  void drive(std::span<const Sample> samples, Hertz clock, const VideoLevels& levels,
             std::size_t bin, std::span<Light> cells) const;

 private:
  TubeConfig config_;
  bool three_;
  std::vector<float> current_;  ///< By drive, in steps of 1 / kSteps.
};

}  // namespace crtsim
