#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "models/signal/cable.h"
#include "models/tube/gun.h"
#include "models/tube/raster_geometry.h"

namespace crtsim {

/// The face of a raster display: a row of cells for each half line after the vertical retrace, and
/// a cell for each clock after the horizontal one.
///
/// A row's light is brought up to date only when the beam comes back to it. The newest lines wait
/// as samples for as long as the shutter looks back, so that a picture can be taken at any moment:
/// it plays them over a copy of each row, and adds up the light while the shutter is open.
class RasterTube {
 public:
  RasterTube(const TubeConfig& config, const Camera& camera);

  /// A horizontal retrace starts, `down` seconds after the vertical one. A period that is not known
  /// yet is 0, and there is no beam until the line period is known.
  void start_line(double time, std::optional<double> down, double line_period, double field_period);
  /// The part of a run between two cycles.
  void take(const CableRun& run, Cycles from, Cycles to);

  void set_camera(const Camera& camera) { camera_ = camera; }
  Screen look(const RasterGeometry& geometry, double now) const;

 private:
  /// One pass of the beam along a row.
  struct Line {
    double time = 0;
    double down = 0;
    std::size_t row = 0;
    bool lit = false;
    std::vector<Sample> samples;
  };
  /// Each cell's state is that of the moment when the beam last left it.
  struct Row {
    double time = 0;  ///< Of the first cell.
    double down = 0;
    std::vector<Light> level;
    std::vector<Light> held;  ///< Only on a panel.
  };
  /// A row as the camera finds it.
  struct Exposed {
    Row row;
    std::vector<Light> light;    ///< Gathered from each layer.
    std::vector<Light> current;  ///< Of the last pass.
  };
  /// A cell that the last pass lit.
  struct Spot {
    double distance = 0;  ///< From the centre.
    std::size_t row = 0;
    std::size_t cell = 0;
  };
  using Passes = std::vector<std::vector<const Line*>>;

  double cell_seconds() const { return clock_.seconds(static_cast<Cycles>(bin_)); }
  void retune(double line_period);
  void strike(Row& row, const Line& line, std::vector<Light>& current) const;
  void gather(Exposed& exposed, double until, Interval shutter) const;
  Exposed expose(std::size_t row, const Passes& passes, Interval shutter) const;
  void find_spot(const Exposed& exposed, std::size_t row, const RasterGeometry& geometry,
                 std::optional<Spot>& nearest) const;
  Flicker measure_flicker(const Spot& spot, const Passes& passes,
                          const RasterGeometry& geometry) const;

  TubeConfig config_;
  Camera camera_;
  Coating coating_;
  Guns guns_;

  Hertz clock_;
  VideoLevels levels_;
  double line_period_ = 0;
  std::size_t bin_ = 1;  ///< Clocks in a cell: more than one only on a very long line.
  std::size_t cells_ = 0;
  std::optional<double> lit_since_;

  bool scanning_ = false;  ///< Whether the newest line is under way.
  std::deque<Line> recent_;
  std::vector<Row> rows_;
  std::vector<Light> current_;
};

}  // namespace crtsim
