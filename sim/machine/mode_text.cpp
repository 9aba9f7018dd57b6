#include "sim/machine/mode_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <stdexcept>

#include "firmware/source/nearest.h"
#include "models/timing/mode_formulas.h"
#include "models/timing/standard_modes.h"
#include "models/video/video_config.h"
#include "sim/machine/quantity.h"

namespace crtsim {
namespace {

/// What is wrong with a mode; parse_mode() adds where it was written.
using BadMode = std::invalid_argument;

struct Formula {
  std::string_view prefix;
  VideoMode (*apply)(const ModeRequest&);
};
constexpr std::array<Formula, 3> kFormulas = {
    {{"cvt:", cvt_mode}, {"cvt-rb:", cvt_reduced_mode}, {"gtf:", gtf_mode}}};

constexpr double kUsualRateHz = 60;
constexpr double kMaxClockMhz = 10'000;

std::optional<int> parse_count(std::string_view text) {
  const auto value = parse_number(text);
  if (!value || *value < 0 || *value > 1e6 || *value != std::floor(*value)) return {};
  return static_cast<int>(*value);
}

void check_size(int width, int height) {
  if (std::min(width, height) < 1 || std::max(width, height) > kMaxModeSide) {
    throw BadMode(fmt::format("the picture is {}x{}, and each side must be from 1 to {}", width,
                              height, kMaxModeSide));
  }
}

/// What the video controller needs of any raster.
void check(const VideoMode& mode) {
  check_size(mode.h.active, mode.v.active);
  if (mode.h.sync < 1 || mode.v.sync < 1 ||
      std::min({mode.h.front_porch, mode.h.back_porch, mode.v.front_porch, mode.v.back_porch}) <
          0) {
    throw BadMode("it leaves no room for the sync pulses; use a larger picture or a higher rate");
  }
  if (mode.h.blanking() < kMinHorizontalBlanking || mode.v.blanking() < kMinVerticalBlanking) {
    throw BadMode(fmt::format("the video controller needs {} clocks and {} lines of blanking",
                              kMinHorizontalBlanking, kMinVerticalBlanking));
  }
  if (mode.interlaced && mode.v.active % 2 != 0) {
    throw BadMode("an interlaced picture needs an even number of lines");
  }
  if (mode.frame_cycles() > kMaxFrameCycles) {
    throw BadMode(fmt::format("a frame takes {} clocks, and the limit is {}", mode.frame_cycles(),
                              kMaxFrameCycles));
  }
  if (mode.refresh_hz() < 0.9 || mode.pixel_clock.mhz() > kMaxClockMhz) {
    throw BadMode(fmt::format(
        "it has {:.3g} MHz and {:.3g} Hz; the clock may be up to {} MHz and the rate 1 Hz or more",
        mode.pixel_clock.mhz(), mode.refresh_hz(), kMaxClockMhz));
  }
}

NamedMode from_formula(const Formula& formula, const ModeRequest& request) {
  check_size(request.width, request.height);
  if (request.refresh_hz < 1 || request.refresh_hz > kMaxFormulaHz) {
    throw BadMode(fmt::format("the rate must be from 1 to {} Hz", kMaxFormulaHz));
  }
  const VideoMode mode = formula.apply(request);
  if (mode.pixel_clock.value <= 1) {
    throw BadMode("the formula rounds its clock down to nothing; use a larger mode or a Modeline");
  }
  return {mode, fmt::format("{}{}x{}{}@{}", formula.prefix, request.width, request.height,
                            request.interlaced ? "i" : "", request.refresh_hz)};
}

ModeRequest with_rate(ModeRequest request) {
  if (request.refresh_hz == 0) request.refresh_hz = kUsualRateHz;
  return request;
}

NamedMode from_request(const ModeRequest& request) {
  if (const StandardMode* standard = find_standard_mode(request)) {
    return {standard->mode, standard->name};
  }
  NamedMode made = from_formula(kFormulas[0], request);
  made.note = fmt::format("no standard mode is {}, so its timing comes from the CVT formula",
                          made.name.substr(kFormulas[0].prefix.size()));
  return made;
}

NamedMode from_name(std::string name) {
  if (name.starts_with("dmt:")) {
    if (const auto id = parse_count(name.substr(4))) name = fmt::format("dmt:0x{:02x}", *id);
  }
  std::vector<std::string> names;
  for (const StandardMode& standard : standard_modes()) {
    if (standard.name == name) return {standard.mode, name};
    if (!standard.name.starts_with("dmt:")) names.push_back(standard.name);
  }
  throw BadMode(
      "there is no such mode" +
      suggestion(name, names,
                 "; write WxH@Hz, cvt:WxH@Hz, a Modeline in quotes or a name from `crtsim modes`"));
}

/// A Modeline gives an axis as four positions: the end of the picture, the start and end of sync,
/// and the total.
Axis axis_from(std::span<const int> at, std::string_view direction) {
  if (at[0] > at[1] || at[1] >= at[2] || at[2] > at[3]) {
    throw BadMode(fmt::format(
        "the {} numbers {} {} {} {} must rise: picture <= sync start < sync end <= total",
        direction, at[0], at[1], at[2], at[3]));
  }
  return {at[0], at[1] - at[0], at[2] - at[1], at[3] - at[2]};
}

void apply_flags(std::span<const std::string> flags, NamedMode& named) {
  VideoMode& mode = named.mode;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    const std::string& flag = flags[i];
    if (flag == "+hsync" || flag == "-hsync") {
      mode.h.sync_positive = flag[0] == '+';
    } else if (flag == "+vsync" || flag == "-vsync") {
      mode.v.sync_positive = flag[0] == '+';
    } else if (flag == "interlace" || flag == "interlaced") {
      mode.interlaced = true;
    } else if (flag == "doublescan") {
      mode.line_repeat *= 2;
    } else if (flag == "composite" || flag == "+csync" || flag == "-csync") {
      named.note = "the cable has separate sync, so the Modeline's composite sync is left out";
    } else if (flag == "vscan" || flag == "hskew") {
      const auto count = ++i < flags.size() ? parse_count(flags[i]) : std::nullopt;
      if (!count) throw BadMode(fmt::format("a whole number must follow {}", flag));
      if (flag == "vscan") mode.line_repeat *= std::max(*count, 1);
      if (flag == "hskew") named.note = "the pipeline has no skew to undo, so HSkew is left out";
    } else {
      throw BadMode(fmt::format(
          "'{}' is no Modeline flag; they are +HSync, -HSync, +VSync, -VSync, Interlace, "
          "DoubleScan, VScan N, HSkew N, Composite, +CSync and -CSync",
          flag));
    }
    if (mode.line_repeat > 64) throw BadMode("a row may be scanned 64 times at most");
  }
}

/// The words of a Modeline from its clock on. `cvt` and `gtf` print a comment before it.
std::vector<std::string> modeline_words(const std::string& text) {
  std::string line;
  for (const std::string& piece : split(text, "\r\n")) {
    line += piece.substr(0, piece.find('#')) + " ";
  }
  const bool quoted_name = line.find('"') != std::string::npos;
  if (quoted_name) line.erase(0, line.rfind('"') + 1);
  std::vector<std::string> words = split(line, " \t");
  if (!words.empty() && words[0] == "modeline") words.erase(words.begin());
  if (!quoted_name && !words.empty() && !parse_number(words[0])) words.erase(words.begin());
  return words;
}

NamedMode from_modeline(const std::string& text) {
  const std::vector<std::string> words = modeline_words(text);
  const double mhz = words.empty() ? 0 : parse_number(words[0]).value_or(0);
  std::vector<int> at;
  for (std::size_t i = 1; i < words.size() && at.size() < 8; ++i) {
    const auto position = parse_count(words[i]);
    if (!position) break;
    at.push_back(*position);
  }
  if (mhz < 1e-3 || mhz > kMaxClockMhz || at.size() < 8) {
    throw BadMode(
        "a Modeline has a clock in MHz and eight whole numbers, as in "
        "Modeline \"vga\" 25.175 640 656 752 800 480 490 492 525 -HSync -VSync");
  }
  NamedMode named{{Hertz::from_mhz(mhz), axis_from(std::span(at).first(4), "horizontal"),
                   axis_from(std::span(at).last(4), "vertical")},
                  "modeline"};
  apply_flags(std::span(words).subspan(9), named);

  Axis& v = named.mode.v;
  for (int* lines : {&v.active, &v.front_porch, &v.sync, &v.back_porch}) {
    *lines *= named.mode.line_repeat;
  }
  if (named.mode.interlaced) {
    // The numbers count both fields, and X11 makes their total odd.
    const int blanking = v.blanking() / 2;
    v.sync = std::max(v.sync / 2, 1);
    v.front_porch = std::clamp(v.front_porch / 2, 0, std::max(blanking - v.sync, 0));
    v.back_porch = blanking - v.front_porch - v.sync;
  }
  return named;
}

NamedMode read_mode(const std::string& text) {
  if (text.starts_with("modeline") || split(text, " \t\n").size() > 5) return from_modeline(text);
  for (const Formula& formula : kFormulas) {
    if (!text.starts_with(formula.prefix)) continue;
    const auto request = parse_mode_request(text.substr(formula.prefix.size()));
    if (!request) throw BadMode(fmt::format("write it like {}800x600@75", formula.prefix));
    return from_formula(formula, with_rate(*request));
  }
  const auto request = parse_mode_request(text);
  return request ? from_request(with_rate(*request)) : from_name(text);
}

}  // namespace

NamedMode parse_mode(std::string_view text, const SourceLocation& where) {
  try {
    NamedMode named = read_mode(plain_word(text));
    check(named.mode);
    return named;
  } catch (const BadMode& bad) {
    throw InputError(where, fmt::format("mode '{:.100}': {}", text, bad.what()));
  }
}

std::optional<ModeRequest> parse_mode_request(std::string_view text) {
  std::string word = plain_word(text);
  std::erase(word, ' ');
  constexpr std::string_view kTimes = "×";
  if (const auto at = word.find(kTimes); at != std::string::npos) {
    word.replace(at, kTimes.size(), "x");
  }

  ModeRequest request;
  if (const std::size_t at = word.find('@'); at != std::string::npos) {
    const auto rate = parse_quantity(word.substr(at + 1));
    if (!rate || rate->value <= 0 || (!rate->unit.empty() && rate->unit != "hz")) return {};
    request.refresh_hz = rate->value;
    word.erase(at);
  }
  request.interlaced = word.ends_with('i');
  if (word.ends_with('i') || word.ends_with('p')) word.pop_back();
  const std::size_t by = word.find('x');
  if (by == std::string::npos) return {};
  const auto width = parse_count(word.substr(0, by));
  const auto height = parse_count(word.substr(by + 1));
  if (!width || !height) return {};
  request.width = *width;
  request.height = *height;
  return request;
}

std::string mode_title(const VideoMode& mode) {
  return fmt::format("{}x{}{}@{:.0f}", mode.width(), mode.height(), mode.interlaced ? "i" : "",
                     mode.refresh_hz());
}

std::string to_modeline(const VideoMode& mode) {
  const auto positions = [](const Axis& axis, int fields, int total) {
    const int start = axis.active + fields * axis.front_porch;
    return fmt::format("{} {} {} {}", axis.active, start, start + fields * axis.sync, total);
  };
  return fmt::format("Modeline \"{}\" {} {} {} {}HSync {}VSync{}", mode_title(mode),
                     mode.pixel_clock.mhz(), positions(mode.h, 1, mode.h_total()),
                     positions(mode.v, mode.fields(), mode.v_total()),
                     mode.h.sync_positive ? '+' : '-', mode.v.sync_positive ? '+' : '-',
                     mode.interlaced ? " Interlace" : "");
}

}  // namespace crtsim
