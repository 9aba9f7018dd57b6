#include "sim/page/timing_diagram.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/report/summary.h"

namespace crtsim {
namespace {

// Across the drawing: the wires' names, the picture, blanking, and the start of the next picture.
constexpr double kLeft = 60;
constexpr double kBlankFrom = 350;
constexpr double kBlankTo = 950;
constexpr double kRight = 990;
constexpr double kLeastPart = 100;  ///< Room for a label.

// Down it: each wire's high and low level, then the labels.
constexpr int kVideoHigh = 36;
constexpr int kVideoLow = 68;
constexpr int kSyncHigh = 84;
constexpr int kSyncLow = 112;
constexpr int kLabels = 136;
constexpr int kLabelPitch = 18;

struct Strip {
  std::string heading;
  const char* wire;
  const char* unit;
  double unit_seconds;
  Axis axis;
  Axis standard;
};

std::string duration(double seconds) {
  return seconds < 1e-3 ? fmt::format("{:.3f} µs", seconds * 1e6)
                        : fmt::format("{:.3f} ms", seconds * 1e3);
}

std::array<int, 4> parts_of(const Axis& axis) {
  return {axis.active, axis.front_porch, axis.sync, axis.back_porch};
}

/// Where each part starts, and the last ends.
std::array<double, 5> edges_of(const Axis& axis) {
  std::array<double, 4> widths{};
  double sum = 0;
  for (std::size_t i = 1; i < 4; ++i) {
    const double share = 1.0 * parts_of(axis)[i] / std::max(axis.blanking(), 1);
    sum += widths[i] = std::max(share * (kBlankTo - kBlankFrom), kLeastPart);
  }
  std::array<double, 5> edges = {kLeft, kBlankFrom};
  for (std::size_t i = 1; i < 4; ++i) {
    edges[i + 1] = edges[i] + widths[i] * (kBlankTo - kBlankFrom) / sum;
  }
  return edges;
}

std::string text(double x, int y, std::string_view kind, std::string_view words) {
  return fmt::format(R"(<text x="{:.0f}" y="{}" class="{}">{}</text>)", x, y, kind, words);
}

std::string waves(const Strip& strip, const std::array<double, 5>& x) {
  const auto box = [](std::string_view kind, double from, double to, int top, int bottom) {
    return fmt::format(R"(<path class="{}" d="M{:.0f} {}H{:.0f}V{}H{:.0f}z"/>)", kind, from, top,
                       to, bottom, from);
  };
  const auto wave = [&](int idle, int active, double from, double to) {
    return fmt::format(R"(<path class="wave" d="M{} {}H{:.0f}V{}H{:.0f}V{}H{}"/>)", kLeft, idle,
                       from, active, to, idle, kRight);
  };
  const bool positive = strip.axis.sync_positive;
  std::string svg = box("video", x[0], x[1], kVideoHigh, kVideoLow) +
                    box("video", x[4], kRight, kVideoHigh, kVideoLow) +
                    box("pulse", x[2], x[3], kSyncHigh, kSyncLow);
  for (const double edge : x) {
    svg += fmt::format(R"(<path class="edge" d="M{:.0f} {}V{}"/>)", edge, kVideoHigh,
                       kLabels + 2 * kLabelPitch);
  }
  return svg + wave(kVideoHigh, kVideoLow, x[1], x[4]) +
         wave(positive ? kSyncLow : kSyncHigh, positive ? kSyncHigh : kSyncLow, x[2], x[3]) +
         fmt::format(R"(<path class="cut" d="M{:.0f} {}h8l-14 90h-8z"/>)", (x[0] + x[1]) / 2 + 3,
                     kVideoHigh - 6) +
         text(0, kVideoLow - 11, "faint", "video") + text(0, kSyncLow - 9, "faint", strip.wire);
}

std::string draw(const Strip& strip) {
  constexpr std::array kNames = {"picture", "front porch", "sync", "back porch"};
  const std::array<double, 5> x = edges_of(strip.axis);
  const std::array<int, 4> lengths = parts_of(strip.axis);
  const std::array<int, 4> wanted = parts_of(strip.standard);
  std::string svg = text(0, 16, "heading", strip.heading) + waves(strip, x);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const double middle = (x[i] + x[i + 1]) / 2;
    const bool wrong = lengths[i] != wanted[i];
    svg += text(middle, kLabels, "part", kNames[i]) +
           text(middle, kLabels + kLabelPitch, wrong ? "part length wrong" : "part length",
                counted(lengths[i], strip.unit)) +
           text(middle, kLabels + 2 * kLabelPitch, "part faint",
                duration(lengths[i] * strip.unit_seconds));
    if (wrong) {
      svg +=
          text(middle, kLabels + 3 * kLabelPitch, "part wrong", fmt::format("not {}", wanted[i]));
    }
  }
  return fmt::format(R"(<svg class="diagram" viewBox="0 0 {} {}">{}</svg>)", kRight,
                     kLabels + (lengths == wanted ? 2 : 3) * kLabelPitch + 6, svg);
}

Axis one_field(const VideoMode& mode) {
  Axis axis = mode.v;
  axis.active /= mode.fields();
  return axis;
}

}  // namespace

std::string timing_diagram(const VideoMode& measured, const VideoMode& standard) {
  const double line = 1 / measured.line_rate_hz();
  const std::string across =
      fmt::format("A line: {} in {}, {:.3f} kHz", counted(measured.h_total(), "clock"),
                  duration(line), 1e-3 / line);
  const std::string down =
      fmt::format("A {}: {:g} lines in {}, {:.2f} Hz", measured.interlaced ? "field" : "frame",
                  1.0 * measured.v_total() / measured.fields(), duration(1 / measured.refresh_hz()),
                  measured.refresh_hz());
  return R"(<div class="wide">)" +
         draw({across, "hsync", "clock", measured.pixel_clock.seconds(1), measured.h, standard.h}) +
         draw({down, "vsync", "line", line, one_field(measured), one_field(standard)}) + "</div>";
}

}  // namespace crtsim
