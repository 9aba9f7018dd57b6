#pragma once

#include <deque>

#include "models/tube/phosphor.h"
#include "models/tube/plate.h"
#include "models/vector/ports.h"
#include "models/vector/vector_config.h"

namespace crtsim {

/// A tube whose beam is steered by X and Y voltages.
class StrokeTube : public sc_core::sc_module, public BeamSink {
 public:
  explicit StrokeTube(const sc_core::sc_module_name& name) : sc_module(name) {}

  virtual void start_pass(Picoseconds /*time*/) {}
  /// A storage tube's picture does not depend on the shutter.
  virtual void set_camera(const Camera& /*camera*/) {}
  /// What the camera sees at the end of a pass.
  virtual Screen screen(Picoseconds now) const = 0;
};

/// A refreshed tube. It remembers each stroke for as long as its light can reach the camera.
class VectorTube : public StrokeTube {
 public:
  VectorTube(const sc_core::sc_module_name& name, const VectorConfig& config, const Camera& camera);

  void start_pass(Picoseconds time) override;
  void set_camera(const Camera& camera) override { camera_ = camera; }
  void follow(const BeamPath& path) override;
  Screen screen(Picoseconds now) const override;

 private:
  Light current(Rgb color) const;
  std::optional<Flicker> measure_flicker(double period) const;

  VectorConfig config_;
  Camera camera_;
  Coating coating_;
  Picoseconds pass_start_ = 0;
  std::optional<double> lit_since_;
  std::deque<BeamPath> strokes_;
};

/// A direct-view storage tube. Where the writing beam has charged the screen, a flood of slow
/// electrons keeps it lit at one steady brightness, until the whole screen is erased.
class StorageTube : public StrokeTube {
 public:
  StorageTube(const sc_core::sc_module_name& name, const VectorConfig& config,
              const Camera& camera);

  void follow(const BeamPath& path) override;
  void erase() override;
  Screen screen(Picoseconds now) const override;

 private:
  VectorConfig config_;
  Camera camera_;
  Plate charge_;
  bool written_ = false;
};

}  // namespace crtsim
