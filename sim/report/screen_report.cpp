#include "sim/report/screen_report.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "sim/report/chart.h"

namespace crtsim {
namespace {

Chart::Series repeated(std::string name, const Ripple& ripple, int times) {
  Chart::Series series{std::move(name), {}};
  for (int time = 0; time < times; ++time) {
    series.values.insert(series.values.end(), ripple.curve.begin(), ripple.curve.end());
  }
  return series;
}

}  // namespace

std::string flicker_svg(const Flicker& flicker) {
  Chart chart{.title = fmt::format("Flicker: {:.1f} % at {:.2f} Hz", flicker.spot.percent,
                                   flicker.spot.rate_hz),
              .x_label = "ms after the beam passed (the last refresh, repeated)",
              .y_label = "light of a spot, % of its peak",
              .choices = {},
              .series = {repeated(flicker.twitter ? "both fields" : "", flicker.spot,
                                  flicker.twitter ? 4 : 2)}};
  if (flicker.twitter) chart.series.push_back(repeated("one line", *flicker.twitter, 2));
  return curves_to_svg(chart, 2e3 / flicker.twitter.value_or(flicker.spot).rate_hz);
}

std::string flicker_text(const Flicker& flicker) {
  if (flicker.spot.percent == 0) return "none: the light is steady";
  std::string text = fmt::format("{:.1f} % at {:.2f} Hz, fundamental {:.2f}", flicker.spot.percent,
                                 flicker.spot.rate_hz, flicker.spot.fundamental);
  if (flicker.fusion_hz > 0)
    text += fmt::format("; fuses above about {:.0f} Hz (an estimate)", flicker.fusion_hz);
  if (const auto& twitter = flicker.twitter) {
    text +=
        fmt::format("; a line twitters {:.1f} % at {:.2f} Hz", twitter->percent, twitter->rate_hz);
  }
  return text;
}

void write_screen(const Screen& screen, OutputFolder& out) {
  out.write("screen.png", screen.picture);
  if (screen.flicker) out.write("flicker.svg", flicker_svg(*screen.flicker));
}

}  // namespace crtsim
