#pragma once

#include <span>
#include <vector>

#include "models/tube/plate.h"
#include "models/tube/raster_geometry.h"

namespace crtsim {

/// Lays scan lines on a plate, where the deflection puts them. Lines are level, as if the yoke
/// were turned to cancel their slope, except in the vertical retrace.
class RasterPlate {
 public:
  RasterPlate(const TubeConfig& config, int height, const RasterGeometry& geometry,
              double cell_seconds, std::size_t cells);

  /// The light of each cell of the line that starts `down` seconds after the vertical retrace.
  void add_line(double down, std::span<const Light> cells);
  /// Draws the blanked path of that line's retrace.
  void add_retrace(double down);
  Image develop() const { return plate_.develop(config_.mask, config_.panel); }

 private:
  double x_at(double across) const;
  double y_at(double down) const;

  TubeConfig config_;
  RasterGeometry geometry_;
  double cell_seconds_;
  double lines_;
  double pitch_;  ///< In pixels, as are the rest.
  Plate plate_;
  double sigma_;
  double cell_area_;
  std::vector<Footprint> footprints_;
  std::vector<Light> row_;
};

}  // namespace crtsim
