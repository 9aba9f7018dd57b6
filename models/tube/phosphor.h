#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "models/tube/light.h"
#include "models/tube/tube_config.h"

namespace crtsim {

struct PhosphorType {
  struct Layer {
    Chromaticity color;
    double persistence_ms;  ///< To 10 %.
    double share = 1;
  };

  std::string_view name;
  std::vector<Layer> layers;  ///< Three are a colour tube's red, green and blue.

  double persistence_ms() const;  ///< Of the slowest layer.
};

std::span<const PhosphorType> phosphor_table();
const PhosphorType& phosphor_type(Phosphor phosphor);

/// Linear sRGB, with the strongest of the three at 1. What lies outside the gamut is clipped.
Light linear_rgb(Chromaticity color);

/// A span of time, in seconds.
struct Interval {
  double from = 0;
  double to = 0;
};

/// The state of one spot, a lane for each layer. Its light relaxes exponentially from `level`
/// toward `held`, which is 0 for a phosphor and the last sample for a panel.
struct Glow {
  Light level = {};
  Light held = {};
};

/// What gives the light: up to three layers, each with a colour and a time constant.
class Coating {
 public:
  explicit Coating(const TubeConfig& config);

  /// Whether each layer has a gun of its own.
  bool has_three_guns() const { return three_guns_; }
  bool holds() const { return holds_; }
  double time_constant(int layer) const { return tau_[static_cast<std::size_t>(layer)]; }
  /// The linear RGB of so much light from each layer.
  Light color(Light layers) const {
    return colors_[0] * layers[0] + colors_[1] * layers[1] + colors_[2] * layers[2];
  }

  double slowest() const { return std::ranges::max(tau_); }
  /// The time after which nothing of a hit is left. A panel holds for ever.
  double afterglow() const;
  /// The share of each layer's light that is left after a time.
  Light decay(double seconds) const;
  Glow after(const Glow& glow, double seconds) const {
    return {glow.held + (glow.level - glow.held) * decay(seconds), glow.held};
  }
  /// The rise in level from a hit whose light adds up to 1 in the end.
  Light impulse() const { return impulse_; }
  /// The integral of decay(), counted from `glowing.from`, over the part of `glowing` in which the
  /// shutter is open.
  Light gathered(Interval glowing, Interval shutter) const;
  /// The most that the shutter gathers from a spot that has had a unit hit in each period since
  /// `lit_since`. The camera's gain makes that white.
  double white(Interval shutter, double period, double lit_since) const;

 private:
  std::array<double, kLanes> tau_{1e-9, 1e-9, 1e-9};
  std::array<Light, kLanes> colors_{};
  Light impulse_ = {};
  bool three_guns_;
  bool holds_;
};

}  // namespace crtsim
