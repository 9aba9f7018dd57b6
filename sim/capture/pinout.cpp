#include "sim/capture/pinout.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>
#include <tuple>

#include "firmware/source/input_error.h"
#include "firmware/source/text.h"

namespace crtsim {
namespace {

/// Names are in lower case without underscores, and have a space on each side.
struct UsualNames {
  const char* pin;
  std::string_view likely;
  std::string_view possible;
  int max_bits;
};

constexpr std::array<UsualNames, kPinCount> kUsual = {{
    {"hsync", " hsync hs hsyncn hsn hsynch horizsync horizontalsync horsync synch hsyn ", "", 1},
    {"vsync", " vsync vs vsyncn vsn vsynch vertsync verticalsync versync syncv vsyn ", "", 1},
    {"blank", " blank blankn nblank de dataenable den dataen ",
     " blanking videoon vidon displayon dispen dispena displayen displayenable active activevideo "
     "visible vde ",
     1},
    {"clock",
     " pixelclk pixclk pclk clkpix clkpixel pixelclock dotclk dotclock vgaclk clkvga "
     "pxclk pxlclk vgaclock ",
     " clk clock ck sysclk mclk ", 1},
    {"red", " red r ", "", kMaxGunBits},
    {"green", " green g grn ", "", kMaxGunBits},
    {"blue", " blue b blu ", "", kMaxGunBits},
    {"rgb", " rgb rrggbb ", " color colour pixel video ", 3 * kMaxGunBits},
}};

/// Words around a name that suggest a pin, that say nothing, and that suggest an inner signal.
constexpr std::string_view kPinWords = " vga o out output dvi hdmi lcd tft sdl dac io pin port ";
constexpr std::string_view kPlainWords = " n l i in tb dut uut video vid pix pixel px data mhz m ";
constexpr std::string_view kInnerWords = " reg q r w s sig b int ";

constexpr int kPossibleCost = 20;

bool among(std::string_view words, const std::string& word) {
  return words.find(" " + word + " ") != std::string_view::npos;
}

/// "oVGA_HSync2" is o, vga, hsync, 2.
std::vector<std::string> words_of(const std::string& name) {
  std::vector<std::string> words;
  unsigned char last = '_';
  for (const char letter : name) {
    const auto c = static_cast<unsigned char>(letter);
    if (std::isalnum(c) != 0) {
      const bool fresh = std::isalnum(last) == 0 ||
                         (std::isdigit(c) == 0) != (std::isdigit(last) == 0) ||
                         (std::isupper(c) != 0 && std::islower(last) != 0) || words.back() == "vga";
      if (fresh) words.emplace_back();
      words.back() += static_cast<char>(std::tolower(c));
    }
    last = c;
  }
  return words;
}

/// How unlikely a name is for a pin: lower is likelier. Empty if it is no name for it.
std::optional<int> name_cost(const std::vector<std::string>& words, Pin pin) {
  constexpr std::size_t kMaxWords = 6;
  if (words.size() > kMaxWords) return {};
  std::optional<int> best;
  for (std::size_t first = 0; first < words.size(); ++first) {
    std::string core;
    for (std::size_t last = first; last < words.size(); ++last) {
      core += words[last];
      bool fits = among(kUsual[pin].likely, core) || among(kUsual[pin].possible, core);
      int cost = among(kUsual[pin].likely, core) ? 0 : kPossibleCost;
      if (core.size() == 1) ++cost;
      for (std::size_t i = 0; i < words.size() && fits; ++i) {
        if (i >= first && i <= last) continue;
        const bool number = std::isdigit(static_cast<unsigned char>(words[i][0])) != 0;
        if (among(kPinWords, words[i])) {
          cost -= 2;
        } else if (among(kPlainWords, words[i]) || (number && (pin == kClock || pin == kRgb))) {
          cost += 1;
        } else {
          cost += 4;
          fits = among(kInnerWords, words[i]);
        }
      }
      if (fits) best = std::min(best.value_or(cost), cost);
    }
  }
  return best;
}

/// The bits of red, green and blue in a packed bus. One wire drives all three.
std::optional<std::array<int, 3>> packing(std::int64_t width) {
  const auto third = static_cast<int>(width / 3);
  if (width == 8) return {{3, 3, 2}};
  if (width == 16) return {{5, 6, 5}};
  if (width == 1) return {{1, 1, 1}};
  if (width % 3 == 0 && third <= kMaxGunBits) return {{third, third, third}};
  return {};
}

class Finder {
 public:
  Finder(const std::vector<Variable>& variables, const PinChoices& choices, const std::string& file)
      : signals_(gather_signals(variables)), choices_(choices), file_(file) {
    for (const Signal& signal : signals_) {
      const std::vector<std::string> words = words_of(signal.name);
      for (int i = 0; i < kPinCount; ++i) {
        const auto pin = static_cast<Pin>(i);
        if (signal.width() > kUsual[pin].max_bits || (pin == kRgb && !packing(signal.width()))) {
          continue;
        }
        if (const auto cost = name_cost(words, pin)) candidates_[pin].push_back({&signal, *cost});
      }
    }
    choose_home();
  }

  Pinout find() const {
    Pinout pinout;
    for (const Pin pin : {kHsync, kVsync}) {
      pinout.buses[pin] = bus_for(pin);
      if (pinout.buses[pin].empty()) fail_to_find(pin);
    }
    pinout.buses[kGate] = bus_for(kGate);
    pinout.buses[kClock] = bus_for(kClock);
    const std::string& clock = pinout.buses[kClock].name;
    pinout.pixel_clock =
        name_cost(words_of(clock.substr(clock.rfind('.') + 1)), kClock).value_or(kPossibleCost) <
        kPossibleCost / 2;

    if (wants_packed()) unpack(bus_for(kRgb), pinout);
    for (const Pin gun : {kRed, kGreen, kBlue}) {
      if (pinout.buses[gun].empty() || chosen(gun)) pinout.buses[gun] = bus_for(gun);
      if (pinout.buses[gun].empty() && !chosen(gun)) fail_to_find(gun);
    }
    return pinout;
  }

 private:
  struct Candidate {
    const Signal* signal;
    int cost;
  };

  bool chosen(Pin pin) const { return !choices_[pin].empty(); }

  /// The pins are most likely together, in the outermost scope that has most of them.
  void choose_home() {
    if (chosen(kHsync) && choices_[kHsync] != "none") {
      const std::string path = bus_for(kHsync).name;
      const std::size_t dot = path.rfind('.', path.find(','));
      home_ = dot == std::string::npos ? "" : path.substr(0, dot);
      return;
    }
    std::map<std::string, std::array<bool, kPinCount>> scopes;
    for (std::size_t pin = 0; pin < kPinCount; ++pin) {
      for (const Candidate& candidate : candidates_[pin])
        scopes[candidate.signal->scope][pin] = true;
    }
    const auto rank = [&](const Candidate& candidate) {
      const auto& has = scopes[candidate.signal->scope];
      return std::tuple(!has[kVsync], !has[kRgb] && !(has[kRed] && has[kGreen] && has[kBlue]),
                        candidate.signal->depth(), candidate.cost);
    };
    if (const Signal* hsync = best(kHsync, rank)) home_ = hsync->scope;
  }

  /// The candidate of lowest rank, or null. A tie between different wires is an error, except for
  /// the pins that the monitor can do without.
  template <typename Rank>
  const Signal* best(Pin pin, Rank rank) const {
    if (candidates_[pin].empty()) return nullptr;
    const Candidate& first = *std::ranges::min_element(candidates_[pin], {}, rank);
    if (pin == kClock || pin == kGate) return first.signal;
    std::vector<const Signal*> tied = {first.signal};
    for (const Candidate& other : candidates_[pin]) {
      if (rank(other) == rank(first) && other.signal->bus().wires != first.signal->bus().wires) {
        tied.push_back(other.signal);
      }
    }
    if (tied.size() == 1) return first.signal;
    throw InputError({file_}, fmt::format("{0} could be any of {1}; choose one with --{0}",
                                          pin_name(pin), list_signals(tied)));
  }

  auto nearness(const Candidate& candidate) const {
    return std::tuple(candidate.signal->scope != home_, candidate.cost >= kPossibleCost / 2,
                      candidate.signal->depth(), candidate.cost);
  }

  Bus bus_for(Pin pin) const {
    if (lower_case(choices_[pin]) == "none") return {};
    if (chosen(pin)) {
      const std::string flag = std::string("--") + pin_name(pin);
      Bus bus = select_bus(signals_, choices_[pin], flag);
      if (bus.width() > kUsual[pin].max_bits) {
        throw InputError(
            fmt::format("{}: {} has {} bits and this pin takes at most {}; take a slice, "
                        "such as out[7] or out[5:4]",
                        flag, bus.name, bus.width(), kUsual[pin].max_bits));
      }
      return bus;
    }
    const Signal* signal = best(pin, [&](const Candidate& each) { return nearness(each); });
    // A blanking signal from elsewhere in the design is at another stage of its pipeline.
    if (signal == nullptr || (pin == kGate && signal->scope != home_)) return {};
    return signal->bus();
  }

  /// Whether a packed bus is likelier than the least likely of three separate guns.
  bool wants_packed() const {
    if (chosen(kRgb)) return true;
    if (candidates_[kRgb].empty() || chosen(kRed) || chosen(kGreen) || chosen(kBlue)) return false;
    const auto nearest = [&](Pin pin) {
      const auto rank = [&](const Candidate& each) { return nearness(each); };
      return rank(std::ranges::min(candidates_[pin], {}, rank));
    };
    return std::ranges::any_of(std::array{kRed, kGreen, kBlue}, [&](Pin gun) {
      return candidates_[gun].empty() || nearest(kRgb) < nearest(gun);
    });
  }

  static void unpack(const Bus& packed, Pinout& pinout) {
    if (packed.empty()) return;
    const auto bits = packing(packed.width());
    if (!bits) {
      throw InputError(
          fmt::format("--rgb: cannot tell how to split the {} bits of {}; give --red, "
                      "--green and --blue a slice each",
                      packed.width(), packed.name));
    }
    auto from = packed.wires.begin();
    for (const Pin gun : {kRed, kGreen, kBlue}) {
      const int width = (*bits)[static_cast<std::size_t>(gun - kRed)];
      pinout.buses[gun] = {packed.name, {from, from + width}};
      if (packed.width() > 1) from += width;
    }
  }

  [[noreturn]] void fail_to_find(Pin pin) const {
    throw InputError({file_},
                     fmt::format("no signal has a usual name for {0}; give --{0} a name or a slice "
                                 "such as out[7]{1}. The candidates are: {2}",
                                 pin_name(pin), pin >= kRed ? " or none, or give --rgb" : "",
                                 list_signals(signals_)));
  }

  std::vector<Signal> signals_;
  const PinChoices& choices_;
  const std::string& file_;
  std::array<std::vector<Candidate>, kPinCount> candidates_;
  std::string home_;
};

}  // namespace

const char* pin_name(Pin pin) { return kUsual[pin].pin; }

Pinout find_pins(const std::vector<Variable>& variables, const PinChoices& choices,
                 const std::string& file) {
  return Finder(variables, choices, file).find();
}

}  // namespace crtsim
