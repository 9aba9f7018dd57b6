#include "models/timing/mode_formulas.h"

#include <algorithm>
#include <cmath>

namespace crtsim {
namespace {

constexpr int kCell = 8;
constexpr double kRetraceUs = 550;  // Vertical sync and back porch, for a CRT.
constexpr int kCvtFrontPorch = 3;
constexpr int kCvtMinBackPorch = 6;

int whole(double value) { return static_cast<int>(value); }
int nearest(double value) { return static_cast<int>(std::lround(value)); }

int cell_width(const ModeRequest& request) { return (request.width + kCell - 1) / kCell * kCell; }

/// Visible lines in a field, with the half line of interlace.
double field_lines(const ModeRequest& request) {
  return request.interlaced ? (request.height + 1) / 2.0 : request.height;
}

/// The share of a line, in percent, that a CRT wants blanked: more as lines get shorter.
double blanking_percent(double line_us) { return 30 - 300 * line_us / 1000; }

/// CVT signals the aspect ratio in the width of vsync.
int cvt_vsync(const ModeRequest& request) {
  constexpr struct {
    int across, down, lines;
  } kRatios[] = {{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}};
  for (const auto& ratio : kRatios) {
    if (request.height * ratio.across == request.width * ratio.down) return ratio.lines;
  }
  return 10;
}

Hertz cvt_clock(double mhz) { return Hertz::from_mhz(std::max(1.0, std::floor(mhz * 4)) / 4); }

/// Sync ends in the middle of the blanking.
Axis crt_line(const ModeRequest& request, int blanking, int sync) {
  const int rest_of_cell = cell_width(request) - request.width;
  return {request.width, blanking / 2 - sync + rest_of_cell, sync, blanking / 2, false};
}

}  // namespace

VideoMode cvt_mode(const ModeRequest& request) {
  const double line_us =
      (1e6 / request.refresh_hz - kRetraceUs) / (field_lines(request) + kCvtFrontPorch);
  const int vsync = cvt_vsync(request);
  const int back_porch = std::max(whole(kRetraceUs / line_us) + 1 - vsync, kCvtMinBackPorch);

  const int width = cell_width(request);
  const double percent = std::max(blanking_percent(line_us), 20.0);
  const int blanking =
      std::max(whole(width * percent / (100 - percent) / (2 * kCell)), 1) * 2 * kCell;
  const int total = width + blanking;
  const int hsync = std::max(whole(total * 0.08 / kCell), 1) * kCell;
  return {cvt_clock(total / line_us),
          crt_line(request, blanking, hsync),
          {request.height, kCvtFrontPorch, vsync, back_porch, true},
          request.interlaced};
}

VideoMode cvt_reduced_mode(const ModeRequest& request) {
  constexpr double kBlankingUs = 460;
  const double line_us =
      (1e6 / request.refresh_hz - kBlankingUs) / std::floor(field_lines(request));
  const int vsync = cvt_vsync(request);
  const int back_porch =
      std::max(whole(kBlankingUs / line_us) + 1 - kCvtFrontPorch - vsync, kCvtMinBackPorch);

  VideoMode mode{{},
                 {request.width, 48 + cell_width(request) - request.width, 32, 80, true},
                 {request.height, kCvtFrontPorch, vsync, back_porch, false},
                 request.interlaced};
  mode.pixel_clock = cvt_clock(request.refresh_hz * static_cast<double>(mode.frame_cycles()) /
                               mode.fields() / 1e6);
  return mode;
}

VideoMode gtf_mode(const ModeRequest& request) {
  constexpr int kFrontPorch = 1;
  constexpr int kVsync = 3;
  const double field_us = 1e6 / request.refresh_hz;
  const double estimate_us = (field_us - kRetraceUs) / (field_lines(request) + kFrontPorch);
  const int retrace = std::max(nearest(kRetraceUs / estimate_us), kVsync);
  const double line_us = field_us / (field_lines(request) + kFrontPorch + retrace);

  const int width = cell_width(request);
  const double percent = blanking_percent(line_us);
  const int blanking = nearest(width * percent / (100 - percent) / (2 * kCell)) * 2 * kCell;
  const int total = width + blanking;
  return {Hertz::from_mhz(std::round(total / line_us * 1000) / 1000),
          crt_line(request, blanking, nearest(total * 0.08 / kCell) * kCell),
          {request.height, kFrontPorch, kVsync, retrace - kVsync, true},
          request.interlaced};
}

}  // namespace crtsim
