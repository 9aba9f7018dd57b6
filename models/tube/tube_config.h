#pragma once

#include <optional>
#include <string>
#include <vector>

#include "firmware/image/png.h"

namespace crtsim {

/// In the order of phosphor_table().
enum class Phosphor { kP1, kP4, kP7, kP22, kP31, kP39, kAmber, kCustom };
enum class Mask { kNone, kDelta, kInLine };

/// CIE 1931.
struct Chromaticity {
  double x = 0.3127;
  double y = 0.3290;
};

/// Sizes on the face are for a picture of this height.
inline constexpr double kPictureHeightMm = 200;

/// Everything between the cable's colour wires and the viewer.
struct TubeConfig {
  Phosphor phosphor = Phosphor::kP22;
  double persistence_ms = 0;  ///< To 10 %, of the slowest layer. 0 is the phosphor's own.
  Chromaticity custom_color = {};
  /// Red and green layers take the place of the phosphor's, with its persistence.
  bool penetration = false;
  Mask mask = Mask::kNone;
  double spot_mm = 0;  ///< Across, at half brightness. 0 suits the line pitch.
  double aspect = 4.0 / 3;

  double bandwidth_mhz = 0;  ///< Of the video amplifier. 0 is unlimited.
  double gamma = 2.2;
  double brightness = 0;  ///< Added to the drive, of which white is 1.
  double contrast = 1;
  double white_cd_m2 = 100;  ///< Only for the estimate of flicker fusion.

  bool panel = false;      ///< Liquid crystal in place of beam and phosphor.
  double response_ms = 8;  ///< Of a panel, from 10 to 90 %.

  bool underscan = false;  ///< Show the whole sweep, rather than fit the picture to the face.
  bool show_retrace = false;
};

/// A camera in front of the screen. Its shutter closes at the moment that a picture is asked for,
/// or a set time before.
struct Camera {
  static constexpr double kMaxSeconds = 1;

  double exposure = 0;  ///< Seconds. 0 is one whole frame.
  double before_end = 0;
  /// About how many pixels high the picture is: a scan line gets a whole number of them.
  int height = 1200;
};

/// How the light of one spot varies from one pass of the beam until the next.
struct Ripple {
  double rate_hz = 0;
  double percent = 0;      ///< 100 (max - min) / (max + min).
  double fundamental = 0;  ///< The amplitude at `rate_hz` over the mean, from 0 to 2.
  /// The light at equal steps through the period, both ends included, in percent of its peak.
  std::vector<double> curve;

  bool operator==(const Ripple&) const = default;
};

struct Flicker {
  Ripple spot;
  std::optional<Ripple> twitter;  ///< Of a single line of an interlaced picture.
  double fusion_hz = 0;           ///< An estimate, under `assumptions`.
  std::string assumptions;

  bool operator==(const Flicker&) const = default;
};

/// What a person in front of the display sees.
struct Screen {
  Image picture;
  double exposure = 0;             ///< Seconds.
  std::optional<Flicker> flicker;  ///< None if nothing is lit, or the refresh rate is unknown.

  bool operator==(const Screen&) const = default;
};

}  // namespace crtsim
