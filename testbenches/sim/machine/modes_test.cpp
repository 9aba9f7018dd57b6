#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "models/timing/standard_modes.h"
#include "sim/machine/machine.h"
#include "sim/report/timing_figures.h"
#include "testbenches/harness/bench_machine.h"
#include "testbenches/harness/vectors.h"

namespace crtsim::test {
namespace {

using nlohmann::json;

json timing_of(const std::string& mode) { return json::parse(answer_timing({mode}).json); }

TEST(Modes, EveryVectorIsReproducedByCalculation) {
  int standard = 0;
  for (const json& expected : vector_cases("modes")) {
    const std::string name = expected["mode"];
    const json got = timing_of(name);
    for (const auto& [field, value] : expected.items()) {
      if (field == "refresh_hz") {
        EXPECT_NEAR(got.at(field), value, 1e-6) << name;
      } else if (field != "mode" && field != "reduced_blanking") {
        EXPECT_EQ(got.at(field), value) << name << " " << field;
      }
    }
    const auto row = std::ranges::find(standard_modes(), name, &StandardMode::name);
    if (row == standard_modes().end()) continue;
    EXPECT_EQ(row->reduced_blanking, expected["reduced_blanking"]) << name;
    ++standard;
  }
  EXPECT_EQ(standard, 88);
}

/// Notes the clock of every edge on the cable.
class EdgeRecorder : public sc_core::sc_module, public CableSink {
 public:
  /// By the level after the edge.
  using Edges = std::array<std::vector<Cycles>, 2>;
  struct Record {
    Edges hsync, vsync, blank;
  };

  EdgeRecorder(const sc_core::sc_module_name& name, Record& record)
      : sc_module(name), record_(record) {}

  void receive(const CableRun& run) override {
    if (run.start > 0 && run.hsync != last_.hsync) record_.hsync[run.hsync].push_back(run.start);
    if (run.start > 0 && run.vsync != last_.vsync) record_.vsync[run.vsync].push_back(run.start);
    if (run.blank() != last_.blank()) record_.blank[run.blank()].push_back(run.start);
    last_ = run;
  }

 private:
  Record& record_;
  CableRun last_;
};

void expect_on_the_cable(const json& mode) {
  EdgeRecorder::Record edges;
  const auto plug_in = [&](Machine& machine) {
    const auto recorder = std::make_shared<EdgeRecorder>("recorder", edges);
    machine.dac.cable(*recorder);
    return recorder;
  };
  const MonitorReading monitor =
      scan("", {"mode=" + mode["mode"].get<std::string>()}, 2, {.plug_in = plug_in})
          .measured.monitor;
  const auto of = [&](const char* field) { return mode[field].get<Cycles>(); };
  const bool h_high = mode["hsync_positive"];
  const bool v_high = mode["vsync_positive"];
  const std::size_t fields = mode["interlaced"] ? 2 : 1;
  const Cycles line = of("h_total");

  const Cycles picture = edges.blank[0][0];
  const Cycles sync = *std::prev(std::ranges::lower_bound(edges.hsync[h_high], picture));
  EXPECT_EQ(edges.hsync[h_high][1] - edges.hsync[h_high][0], line);
  EXPECT_EQ(edges.hsync[!h_high][0] - edges.hsync[h_high][0], of("h_sync"));
  EXPECT_EQ(picture - sync, of("h_sync") + of("h_back"));
  EXPECT_EQ(edges.blank[1][0] - picture, of("h_active"));

  const std::vector<Cycles>& vsyncs = edges.vsync[v_high];
  EXPECT_EQ(edges.vsync[!v_high][0] - vsyncs[0], of("v_sync") * line);
  EXPECT_EQ(sync - vsyncs[0], (of("v_sync") + of("v_back")) * line);
  EXPECT_EQ(std::ssize(edges.blank[0]), 2 * of("v_active"));
  ASSERT_EQ(vsyncs.size(), 2 * fields);
  for (std::size_t n = 1; n < vsyncs.size(); ++n) {
    EXPECT_EQ(vsyncs[n] - vsyncs[n - 1], of("v_total") * line / static_cast<Cycles>(fields));
  }

  EXPECT_TRUE(monitor.locked);
  EXPECT_NEAR(monitor.refresh_hz, mode["refresh_hz"], 1e-5);
  EXPECT_NEAR(monitor.line_rate_hz,
              mode["pixel_clock_hz"].get<double>() / static_cast<double>(line), 1e-3);
  EXPECT_EQ(monitor.interlaced, fields == 2);
  EXPECT_EQ(monitor.hsync_positive, h_high);
  EXPECT_EQ(monitor.vsync_positive, v_high);
}

TEST(Modes, EveryVectorIsMeasuredOnTheCableAndByTheMonitor) {
  for (const json& mode : vector_cases("modes")) {
    SCOPED_TRACE(mode["mode"].dump());
    expect_on_the_cable(mode);
  }
}

TEST(Modes, LegacyNamesHaveTheirKnownRates) {
  const auto check = [](const std::string& name, double khz, double hz, bool interlaced) {
    const MonitorReading monitor = scan("", {"mode=" + name}).measured.monitor;
    EXPECT_NEAR(monitor.line_rate_hz / 1e3, khz, 0.001) << name;
    EXPECT_NEAR(monitor.refresh_hz, hz, 0.01) << name;
    EXPECT_EQ(monitor.interlaced, interlaced) << name;
    EXPECT_TRUE(monitor.locked) << name;
  };
  check("mda", 18.432, 49.82, false);
  check("CGA", 15.700, 59.92, false);
  check("ega", 21.851, 60.03, false);
  check("vga-text", 31.469, 70.09, false);
  check("ntsc", 15.734, 59.94, true);
  check("pal", 15.625, 50, true);
}

TEST(Modes, ASizeAndRateFindTheStandardModeOrElseCvt) {
  for (const char* text : {"640x480@60", "640X480 @ 60 Hz", "640×480@59.94", "640x480", "DMT:4"}) {
    EXPECT_EQ(parse_mode(text).name, "dmt:0x04") << text;
  }
  EXPECT_EQ(parse_mode("1920x1080@60").name, "dmt:0x52");
  EXPECT_EQ(parse_mode("1024x768i@87").name, "dmt:0x0f");
  EXPECT_EQ(parse_mode("1000x700@61").mode, parse_mode("cvt:1000x700@61").mode);
  EXPECT_NE(parse_mode("1000x700@61").note.find("CVT"), std::string::npos);
}

TEST(Modelines, AreReadAsPastedFromAnywhere) {
  for (const char* text :
       {"Modeline \"640x480\" 25.175 640 656 752 800 480 490 492 525 -hsync -vsync",
        "MODELINE “my mode”\t25.175  640 656 752 800  480 490 492 525 −HSync –VSync",
        "# 640x480 59.94 Hz\nModeline vga 25.175 640 656 752 800 480 490 492 525 # usual\n",
        "\"640\" 25.175 640 656 752 800 480 490 492 525",
        "25.175 640 656 752 800 480 490 492 525"}) {
    EXPECT_EQ(parse_mode(text).mode, parse_mode("dmt:0x04").mode) << text;
  }
  EXPECT_EQ(parse_mode("44.9 1024 1032 1208 1264 768 768 776 817 +hsync +vsync Interlace").mode,
            parse_mode("dmt:0x0f").mode);
  EXPECT_NEAR(parse_mode("27 1440 1464 1590 1728 576 580 586 624 interlace").mode.refresh_hz(), 50,
              1e-9);

  const VideoMode doubled = parse_mode("12.588 320 336 384 400 200 204 205 225 DoubleScan").mode;
  EXPECT_EQ(doubled.height(), 200);
  EXPECT_EQ(doubled.v_total(), 450);
}

TEST(Modelines, ThatWePrintGiveTheModeBack) {
  for (const StandardMode& standard : standard_modes()) {
    VideoMode again = parse_mode(to_modeline(standard.mode)).mode;
    again.pixel_repeat = standard.mode.pixel_repeat;  // A Modeline has only the raster.
    again.line_repeat = standard.mode.line_repeat;
    EXPECT_EQ(again, standard.mode) << standard.name;
  }
}

TEST(Modes, BadOnesAreRefusedWithTheReason) {
  const std::pair<const char*, const char*> cases[] = {
      {"ntcs", "did you mean 'ntsc'"},
      {"dmt:0x99", "crtsim modes"},
      {"640x480@0", "WxH@Hz"},
      {"0x480@60", "from 1 to 8192"},
      {"100000x100000@60", "from 1 to 8192"},
      {"cvt:640x480@5000", "from 1 to 1000 Hz"},
      {"gtf:vga", "gtf:800x600@75"},
      {"25 640 656 752 800 480 490 492", "eight whole numbers"},
      {"25 640 600 752 800 480 490 492 525", "horizontal numbers"},
      {"25 640 656 752 800 480 490 492 525 hsync", "+HSync"},
      {"25 640 640 641 641 480 490 492 525", "4 clocks"},
      {"25 640 656 752 999999 480 490 492 999999", "limit"},
  };
  for (const auto& [text, reason] : cases) {
    try {
      parse_mode(text);
      ADD_FAILURE() << text;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
  }
}

std::string textbook_command(const json& input) {
  std::string command =
      fmt::format("crtsim timing --json {}x{}", input.value("width", 1), input.value("height", 1));
  if (input.contains("refresh_hz")) {
    command += fmt::format("@{} --h-retrace {}us --v-retrace {}us", input["refresh_hz"].dump(),
                           input.value("h_retrace_us", 0), input.value("v_retrace_us", 0));
  }
  if (input.contains("transfer_bps")) command += " --transfer-rate " + input["transfer_bps"].dump();
  return command + fmt::format(" --bpp {}", input.value("bpp", input.value("bits", 8)));
}

TEST(Timing, ReproducesEveryTextbookCase) {
  const Shell shell;
  int cases = 0;
  for (const json& entry : vector_cases("textbook")) {
    if (entry["topic"] != "frame_buffer" && entry["topic"] != "colour_depth") continue;
    const std::string command = textbook_command(entry["input"]);
    const json got = json::parse(shell.run(command).out);
    for (const auto& [field, value] : entry["expected"].items()) {
      EXPECT_NEAR(got.at(field), value, value.get<double>() * 1e-12) << command << ": " << field;
    }
    ++cases;
  }
  EXPECT_EQ(cases, 18);
}

TEST(Timing, GivesTheFiguresOfARealMode) {
  const json vga = timing_of("640x480@60");
  EXPECT_EQ(vga["framebuffer_bytes"], 640 * 480);
  EXPECT_NEAR(vga["pixel_time_ns"], 1e3 / 25.175, 1e-9);
  EXPECT_NEAR(vga["retrace_fraction"], 1 - 640.0 * 480 / (800 * 525), 1e-12);
  EXPECT_EQ(parse_transfer_rate("1 Mibit/s"), 1 << 20);
  EXPECT_EQ(parse_transfer_rate("125kB/s"), 1e6);
  EXPECT_THROW(answer_timing({.mode = "600x400@60", .h_retrace_s = 1e-3}), InputError);
}

}  // namespace
}  // namespace crtsim::test
