#include "sim/capture/survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <vector>

namespace crtsim {
namespace {

using Changes = std::deque<PinChange>;

constexpr int kMinLineClocks = 4;
constexpr int kMaxTotal = 2 * kMaxModeSide;
/// A blanking signal that is this many clocks early, or fewer, may be an inner one.
constexpr int kMaxPipelineClocks = 8;

std::int64_t median(std::vector<std::int64_t> values) {
  if (values.empty()) return 0;
  std::ranges::sort(values);
  return values[values.size() / 2];
}

/// The pulses on one wire. The pulse is whichever level the wire spends less time at.
struct Pulses {
  bool first_level = false;
  bool positive = false;
  std::vector<const PinChange*> edges;
  std::vector<const PinChange*> starts;
  std::vector<std::int64_t> periods;  ///< From each start, or failing that between ends.
  std::vector<std::int64_t> widths;   ///< From each start.
  std::int64_t longest_rest = 0;

  Pulses(const Changes& changes, bool PinLevels::* wire, bool by_clock, std::int64_t from) {
    find_edges(changes, wire, by_clock, from);
    const auto at = [&](std::size_t edge) { return edges[edge]->position(by_clock); };

    std::array<std::vector<std::int64_t>, 2> held;
    std::array<std::int64_t, 2> longest{};
    for (std::size_t i = 0; i <= edges.size(); ++i) {
      const bool level = first_level != (i % 2 == 1);
      const std::int64_t length = (i < edges.size() ? at(i) : changes.back().position(by_clock)) -
                                  (i > 0 ? at(i - 1) : from);
      if (i > 0 && i < edges.size()) held[level].push_back(length);
      longest[level] = std::max(longest[level], length);
    }
    positive = edges.size() > 2 ? median(held[1]) < median(held[0]) : longest[1] < longest[0];
    longest_rest = longest[!positive];

    for (std::size_t i = first_level == positive ? 1 : 0; i < edges.size(); i += 2) {
      starts.push_back(edges[i]);
      if (i + 1 < edges.size()) widths.push_back(at(i + 1) - at(i));
      if (i + 2 < edges.size()) periods.push_back(at(i + 2) - at(i));
    }
    if (periods.empty() && edges.size() > 2) periods.push_back(at(2) - at(0));
  }

  void find_edges(const Changes& changes, bool PinLevels::* wire, bool by_clock,
                  std::int64_t from) {
    bool level = first_level = changes.front().levels.*wire;
    for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
      const PinChange& change = changes[i];
      const std::int64_t position = change.position(by_clock);
      if (change.levels.*wire == level || position == changes[i + 1].position(by_clock)) continue;
      level = !level;
      if (position < from || position == changes.front().position(by_clock)) {
        first_level = level;
      } else {
        edges.push_back(&change);
      }
    }
  }

  /// The share of the periods that are the usual one, give or take `slack`.
  double steadiness(std::int64_t slack) const {
    const std::int64_t usual = median(periods);
    const auto steady = std::ranges::count_if(
        periods, [&](std::int64_t period) { return std::abs(period - usual) <= slack; });
    return static_cast<double>(steady) /
           static_cast<double>(std::max<std::size_t>(periods.size(), 1));
  }

  /// The first pulse of the usual width and period.
  std::size_t first_regular(std::int64_t slack) const {
    const std::int64_t period = median(periods);
    const std::int64_t width = median(widths);
    for (std::size_t i = 0; i < std::min(periods.size(), widths.size()); ++i) {
      if (std::abs(periods[i] - period) <= slack && std::abs(widths[i] - width) <= slack) return i;
    }
    return 0;
  }
};

/// With no clock, the clocks in a line are the count nearest to `guess` whose grid the edges fit.
int count_line_clocks(const Changes& changes, const Survey& found) {
  constexpr std::size_t kMaxLengths = 200;
  constexpr double kMaxMisfit = 0.04;
  std::set<double> lengths = {found.shape.hsync};
  const PinChange* last = nullptr;
  for (const PinChange& change : changes) {
    if (change.time < found.grid.settled || lengths.size() == kMaxLengths) continue;
    if (last != nullptr && change.levels.color == last->levels.color) continue;
    const auto length = static_cast<double>(last != nullptr ? change.time - last->time : 0);
    if (length > 0 && length < found.shape.line && last->time > found.grid.settled) {
      lengths.insert(length);
    }
    last = &change;
  }
  const auto fits = [&](int clocks) {
    double misfit = 0;
    for (const double length : lengths) {
      misfit += std::abs(std::remainder(length * clocks / found.shape.line, 1));
    }
    return misfit < kMaxMisfit * static_cast<double>(lengths.size());
  };
  const int guess = found.match.named.mode.h_total();
  for (int step = 0; step < (found.match.near ? guess / 16 : guess - kMinLineClocks); ++step) {
    if (fits(guess + step)) return guess + step;
    if (fits(guess - step)) return guess - step;
  }
  return guess;
}

/// Where a mode's picture goes in a period whose total or sync may be wrong. It keeps its distance
/// from one of the sync's edges, and the lit part shows which.
Extent place_picture(const Axis& standard, int fields, int sync, int total, const Extent& lit) {
  const int size = standard.active / fields;
  const int usual = picture_extent(standard).start;
  for (const int start : {usual, sync + standard.back_porch, total - standard.front_porch - size}) {
    if (const Extent picture{start, start + size}; start >= 0 && picture.holds(lit)) return picture;
  }
  return {usual, usual + size};
}

void set_picture(Axis& axis, const Extent& picture, int fields, int total) {
  const int start = std::clamp(picture.start, 0, total - 1);
  const int end = std::clamp(picture.end, start + 1, total);
  axis.active = (end - start) * fields;
  axis.back_porch = start - axis.sync;
  axis.front_porch = total - end;
}

class Surveyor {
 public:
  Surveyor(const Changes& changes, const PortFacts& facts) : changes_(changes), facts_(facts) {}

  Survey run() && {
    std::string failure = measure_syncs();
    if (failure.empty()) failure = lay_grid();
    if (!failure.empty()) {
      found_ = {};
      found_.failure = failure;
    } else {
      find_picture();
    }
    return found_;
  }

 private:
  Pulses pulses(bool PinLevels::* wire, bool by_clock) const {
    return {changes_, wire, by_clock, changes_.front().position(by_clock)};
  }

  std::string measure_syncs() {
    if (changes_.size() < 2) {
      return "hsync and vsync are never both 0 or 1; is the design reset, and are they driven?";
    }
    const Pulses timed = pulses(&PinLevels::hsync, false);
    if (timed.edges.empty()) {
      return fmt::format("hsync stays at {:d}; does the clock run, and is reset released?",
                         timed.first_level);
    }
    if (pulses(&PinLevels::vsync, false).edges.size() > 4 * timed.edges.size()) {
      return "vsync pulses more often than hsync; are the two swapped?";
    }
    if (timed.starts.size() < 3) {
      return "the capture ends before one whole frame: hsync pulses fewer than three times; "
             "simulate for two frames, which is 34 ms at 60 Hz";
    }

    // Times are rounded to ticks, so they may differ by one.
    const Pulses counted = pulses(&PinLevels::hsync, true);
    const bool by_clock =
        counted.starts.size() >= 3 && median(counted.periods) >= kMinLineClocks &&
        (facts_.pixel_clock || counted.steadiness(0) > timed.steadiness(1) - 0.02);
    found_.clock_ignored = !by_clock && changes_.back().edges > 1;
    const Pulses& h = by_clock ? counted : timed;
    const PinChange& settled = *h.starts[h.first_regular(by_clock ? 0 : 1)];
    const Pulses v(changes_, &PinLevels::vsync, by_clock, settled.position(by_clock));

    SyncShape& shape = found_.shape;
    shape.by_clock = by_clock;
    shape.line = by_clock ? static_cast<double>(median(h.periods)) : mean_period(timed);
    shape.hsync = static_cast<double>(median(h.widths));
    shape.line_seconds = mean_period(timed) * facts_.tick_seconds;
    shape.hsync_positive = h.positive;
    const auto in_lines = [&](std::int64_t length) {
      return static_cast<double>(length) / shape.line;
    };
    shape.least_field_lines = in_lines(v.longest_rest);
    if (!v.edges.empty()) shape.vsync_positive = v.positive;
    if (!v.widths.empty()) shape.vsync_lines = in_lines(median(v.widths));
    if (!v.periods.empty()) shape.field_lines = in_lines(*std::ranges::min_element(v.periods));

    Grid& grid = found_.grid;
    grid.by_clock = by_clock;
    grid.settled = settled.position(by_clock);
    grid.first_vsync = v.first_level;
    grid.mode.h.sync_positive = h.positive;
    grid.mode.v.sync_positive = v.positive;
    grid.gate_blanks = blanking_level(h.starts);
    return "";
  }

  /// The mean of the periods that differ from the usual one only by rounding.
  static double mean_period(const Pulses& timed) {
    const std::int64_t usual = median(timed.periods);
    double excess = 0;
    double count = 0;
    for (const std::int64_t period : timed.periods) {
      if (std::abs(period - usual) > 1) continue;
      excess += static_cast<double>(period - usual);
      ++count;
    }
    return static_cast<double>(usual) + excess / count;
  }

  /// The gate's level as most hsync pulses start.
  static bool blanking_level(const std::vector<const PinChange*>& starts) {
    return 2 * std::ranges::count_if(starts, [](const PinChange* at) { return at->levels.gate; }) >
           std::ssize(starts);
  }

  std::string lay_grid() {
    const SyncShape& shape = found_.shape;
    const bool has_gate = !pulses(&PinLevels::gate, shape.by_clock).periods.empty();
    found_.match = nearest_mode(shape, facts_.meant, !(facts_.pixel_clock && has_gate));
    const VideoMode& standard = found_.match.named.mode;
    Grid& grid = found_.grid;
    grid.pixel =
        shape.by_clock ? found_.match.pixel : shape.line / count_line_clocks(changes_, found_);

    const double clocks = std::round(shape.line / grid.pixel);
    const double seen_lines = shape.least_field_lines + shape.vsync_lines.value_or(0) + 1;
    const double lines = shape.field_lines.value_or(
        found_.match.near ? static_cast<double>(standard.v_total()) / standard.fields()
                          : std::ceil(std::min<double>(seen_lines, kMaxModeSide)));
    if (clocks > kMaxTotal || lines > kMaxTotal || lines < 2 || clocks * lines > kMaxFrameCycles) {
      return fmt::format(
          "hsync repeats every {:.0f} clocks and vsync every {:.4g} lines, which is "
          "no raster; are these the right signals?",
          clocks, lines);
    }
    found_.pixel_seconds = shape.line_seconds / clocks;

    VideoMode& mode = grid.mode;
    const double rate = 1 / found_.pixel_seconds;
    mode.pixel_clock = rate >= 1e6 && rate < 1e9 ? Hertz{std::llround(rate)} : standard.pixel_clock;
    if (std::abs(rate / static_cast<double>(standard.pixel_clock.value) - 1) < 1e-5) {
      mode.pixel_clock = standard.pixel_clock;
    }
    mode.interlaced =
        shape.field_lines ? shape.interlaced() : found_.match.near && standard.interlaced;
    line_clocks_ = static_cast<int>(clocks);
    field_lines_ = static_cast<int>(mode.interlaced ? std::floor(lines) : std::round(lines));
    mode.h.sync = static_cast<int>(std::min(std::round(shape.hsync / grid.pixel), clocks));
    mode.v.sync =
        static_cast<int>(std::round(std::min(shape.vsync_lines.value_or(standard.v.sync), lines)));
    set_pictures({{mode.h.sync, line_clocks_}, {mode.v.sync, field_lines_}});
    if (!mode.interlaced && (shape.field_lines || found_.match.near)) count_back_from_vsync();
    return "";
  }

  /// Numbers the lines before the first vsync pulse, so that a picture there is not lost.
  void count_back_from_vsync() {
    Grid grid = found_.grid;
    grid.first_line = 0;
    int last = 0;
    Tracker tracker(grid, [&](const PinRun& run) {
      if (found_.grid.first_line) return;
      if (*run.y < last) {
        const int line = last + (run.x.start == 0 ? 1 : 0) - *run.y;
        found_.grid.first_line = field_lines_ - line;
      }
      last = *run.y;
    });
    for (auto change = changes_.begin(); change != changes_.end() && !found_.grid.first_line;) {
      tracker.take(*change++);
    }
  }

  void set_pictures(const Observations::Area& picture) {
    VideoMode& mode = found_.grid.mode;
    set_picture(mode.h, picture.x, 1, line_clocks_);
    set_picture(mode.v, picture.y, mode.fields(), field_lines_);
  }

  Observations observe() const {
    Tracker tracker(found_.grid);
    for (const PinChange& change : changes_) tracker.take(change);
    return tracker.observations();
  }

  /// On a divided clock, sync may be half a pixel behind the picture. That is no fault.
  Observations observe_in_phase() {
    const Observations seen = observe();
    const int early = picture_extent(found_.match.named.mode.h).start - 1;
    if (seen.lit.x.start != early && seen.enabled.x.start != early) return seen;
    found_.grid.halves_are_early = true;
    return observe();
  }

  void find_picture() {
    const Observations seen = observe_in_phase();
    const Observations::Area& lit = seen.lit;
    const Observations::Area& enabled = seen.enabled;
    const VideoMode& mode = found_.grid.mode;
    const VideoMode& standard = found_.match.named.mode;

    Observations::Area picture = {picture_extent(mode.h), picture_extent(mode.v, mode.fields())};
    if (found_.match.near) {
      picture = {place_picture(standard.h, 1, mode.h.sync, line_clocks_, lit.x),
                 place_picture(standard.v, mode.fields(), mode.v.sync, field_lines_, lit.y)};
    } else if (!lit.y.empty()) {
      picture = lit;
    }

    if (!enabled.x.empty()) {
      const int lead = picture.x.start - enabled.x.start;
      const bool inner =
          found_.match.near && lead > 0 && lead <= kMaxPipelineClocks && picture.x.holds(lit.x);
      const bool one_axis = enabled.x.size() >= line_clocks_ || enabled.y.size() >= field_lines_;
      found_.gate_ignored = !facts_.sure_of_gate && (inner || one_axis);
      found_.gated = !found_.gate_ignored;
    }
    if (found_.gated) {
      picture.x = enabled.x;
      // Less than a whole field may have shown only some of the rows.
      const bool all_rows = found_.shape.field_lines || !found_.match.near;
      if (all_rows && !enabled.y.empty()) picture.y = enabled.y;
    }
    set_pictures(picture);
  }

  const Changes& changes_;
  const PortFacts& facts_;
  Survey found_;
  int line_clocks_ = 0;
  int field_lines_ = 0;  ///< Without the half line of interlace.
};

}  // namespace

Survey survey(const Changes& changes, const PortFacts& facts) {
  return Surveyor(changes, facts).run();
}

}  // namespace crtsim
