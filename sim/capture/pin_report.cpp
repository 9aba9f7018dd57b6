#include "sim/capture/pin_report.h"

#include <fmt/core.h>

#include "sim/page/page.h"
#include "sim/report/json.h"
#include "sim/report/report_json.h"

namespace crtsim {
namespace {

std::string axis_text(const Axis& axis, int total, std::string_view unit) {
  return fmt::format("{} {}: picture {}, front porch {}, sync {} ({}), back porch {}", total, unit,
                     axis.active, axis.front_porch, axis.sync, axis.sync_positive ? "high" : "low",
                     axis.back_porch);
}

Figures figures_of(const PinReport& report) {
  Figures figures;
  std::string pins;
  for (const auto& [pin, signal] : report.signals) {
    pins += fmt::format("{}{} = {}", pins.empty() ? "" : ", ", pin, signal);
  }
  if (!pins.empty()) figures.emplace_back("signals", pins);
  if (!report.has_raster()) {
    figures.emplace_back("monitor", "no sync");
    return figures;
  }
  const ModeMatch& match = report.survey.match;
  const VideoMode& timing = report.diagnosis.timing;
  figures.insert(
      figures.end(),
      {{"mode",
        fmt::format("{}{} ({}), pixel clock {:g} MHz", match.near ? "" : "nearest to ",
                    mode_title(match.named.mode), match.named.name, timing.pixel_clock.mhz())},
       {"line", axis_text(timing.h, timing.h_total(), "clocks")},
       {"frame", axis_text(timing.v, timing.v_total(), "lines")},
       {"monitor", monitor_text(report.monitor)},
       {"video", fmt::format("{} in {}", counted(std::ssize(report.frame_hashes), "whole frame"),
                             counted(report.pixel_clocks, "pixel clock"))}});
  return figures;
}

}  // namespace

std::string summary_text(const PinReport& report) {
  return summary_text(figures_of(report), report.files, report.verdict);
}

std::string pin_report_json(const PinReport& report) {
  Json json = {{"format", kReportFormat},
               {"warnings", report.diagnosis.warnings},
               {"notes", report.diagnosis.notes},
               {"signals", Json::object()},
               {"nearest_mode", nullptr},
               {"timing", nullptr},
               {"pixel_clocks", report.pixel_clocks},
               {"monitor", monitor_json(report.monitor, report.screen)}};
  for (const auto& [pin, signal] : report.signals) json["signals"][pin] = signal;
  if (report.has_raster()) {
    const ModeMatch& match = report.survey.match;
    json["nearest_mode"] = {{"title", mode_title(match.named.mode)},
                            {"name", match.named.name},
                            {"near", match.near},
                            {"timing", timing_json(match.named.mode)}};
    json["timing"] = timing_json(report.diagnosis.timing);
  }
  if (report.verdict) json["expect"] = {{"differing_pixels", report.verdict->differing_pixels}};
  json["frames"] = frames_json(report.frame_hashes);
  json["host"] = {{"wall_seconds", report.wall_seconds}};
  return to_text(json);
}

std::string pin_page(const PinReport& report, const FrameReel& reel) {
  Page page(report.name, "crtsim monitor");
  page.add_messages(report.diagnosis.warnings, report.diagnosis.notes, report.verdict);
  page.add_figures(figures_of(report));
  if (report.has_raster()) {
    const VideoMode& timing = report.diagnosis.timing;
    const ModeMatch& match = report.survey.match;
    page.add_frames(reel, timing.refresh_hz() / timing.fields());
    page.add_timing(timing, match.near ? match.named.mode : timing);
    if (report.screen) page.add_screen(*report.screen);
  }
  return page.html();
}

}  // namespace crtsim
