#include "sim/capture/pin_monitor.h"

#include <chrono>
#include <utility>

#include "models/monitor/monitor.h"
#include "sim/capture/framer.h"
#include "sim/capture/pin_report.h"
#include "sim/report/screen_report.h"

namespace crtsim {
namespace {

/// Five edges of vsync hold two whole fields, wherever they start. They count only once hsync is
/// running, because reset makes edges too.
constexpr int kSurveyVsyncEdges = 5;
constexpr int kRunningHsyncEdges = 8;
/// Enough for two fields of 1920x1080 in which no two neighbours are alike.
constexpr std::size_t kMaxSurveyChanges = 4'500'000;

}  // namespace

class PinMonitor::Bench {
 public:
  explicit Bench(const PinMonitorOptions& options)
      : options_(options),
        expectation_(options.expect.empty() ? std::nullopt
                                            : std::optional(Expectation(options.expect))),
        out_(options.out),
        monitor_(sc_core::sc_gen_unique_name("monitor"), options.monitor,
                 options.screen ? std::optional(Camera{}) : std::nullopt) {
    report_.name = options.name;
    report_.signals = options.signals;
  }

  const PinChange& latest() const { return latest_; }

  void take(const PinChange& change) {
    const PinChange before = std::exchange(latest_, change);
    if (begun_) {
      // An unknown sync keeps its last level.
      if (change.levels.sync_unknown) {
        latest_.levels.hsync = before.levels.hsync;
        latest_.levels.vsync = before.levels.vsync;
      }
      if (latest_.levels == before.levels) return;
    } else if (change.levels.sync_unknown) {
      return;
    }
    begun_ = true;
    pass_on(latest_);
  }

  PinReport finish() {
    if (begun_) pass_on(latest_);
    if (!surveyed_) lock();
    if (tracker_) {
      cable_->flush();
      report_.pixel_clocks = tracker_->observations().clocks;
    }
    report_.diagnosis =
        diagnose(report_.survey, tracker_ ? tracker_->observations() : Observations{},
                 std::ssize(report_.frame_hashes));
    read_monitor();
    report_.wall_seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    write_outputs();
    return report_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void pass_on(const PinChange& change) {
    if (tracker_) tracker_->take(change);
    if (surveyed_) return;
    held_.push_back(change);
    // Only levels that outlast a clock edge are counted, if there is a clock.
    if (held_.size() > 1) {
      const PinChange& last = held_[held_.size() - 2];
      if (last.edges != change.edges || change.edges < kRunningHsyncEdges) count_edges(last.levels);
    }
    if (vsync_edges_ >= kSurveyVsyncEdges || held_.size() >= kMaxSurveyChanges) lock();
  }

  void count_edges(const PinLevels& levels) {
    hsync_edges_ += levels.hsync != counted_.hsync ? 1 : 0;
    vsync_edges_ += levels.vsync != counted_.vsync && hsync_edges_ >= kRunningHsyncEdges ? 1 : 0;
    counted_ = levels;
  }

  void lock() {
    surveyed_ = true;
    report_.survey = survey(held_, options_.port);
    if (report_.has_raster()) {
      const Grid& grid = report_.survey.grid;
      framer_.emplace(grid.mode, [this](const Image& frame) { add_frame(frame); });
      cable_.emplace(grid.mode, [this](const CableRun& run) { monitor_.receive(run); });
      tracker_.emplace(grid, [this](const PinRun& run) {
        framer_->take(run);
        cable_->take(run);
      });
      for (; !held_.empty(); held_.pop_front()) tracker_->take(held_.front());
    }
    held_.clear();
  }

  void add_frame(const Image& frame) {
    report_.frame = frame;
    report_.frame_hashes.push_back(frame_hash(frame));
    if (options_.dump == Dump::kAll) out_.add_frame(frame);
    if (options_.dump != Dump::kNone) reel_.add(frame);
  }

  void read_monitor() {
    if (!report_.has_raster()) return;
    report_.monitor = monitor_.reading();
    report_.screen = monitor_.screen();
    std::vector<std::string>& warnings = report_.diagnosis.warnings;
    for (std::string& warning : monitor_warnings(options_.monitor, report_.monitor)) {
      warnings.push_back(std::move(warning));
    }
    if (!report_.monitor.locked && warnings.empty()) {
      warnings.emplace_back("the monitor has lost its lock: sync stops before the capture ends");
    }
  }

  void write_outputs() {
    const bool has_frame = !report_.frame_hashes.empty();
    if (has_frame && options_.dump != Dump::kNone) out_.write("frame.png", report_.frame);
    if (report_.screen) write_screen(*report_.screen, out_);
    if (expectation_) report_.verdict = expectation_->check(report_.frame, out_);
    out_.write("report.json", pin_report_json(report_));
    reel_.close(report_.frame);
    if (options_.dump != Dump::kNone) out_.write("report.html", pin_page(report_, reel_));
    out_.remove_stale(options_.expect);
    report_.files = out_.written();
  }

  PinMonitorOptions options_;
  std::optional<Expectation> expectation_;
  OutputFolder out_;
  Monitor monitor_;
  Clock::time_point start_ = Clock::now();

  PinChange latest_;
  bool begun_ = false;

  std::deque<PinChange> held_;
  PinLevels counted_;
  int hsync_edges_ = 0;
  int vsync_edges_ = 0;
  bool surveyed_ = false;

  std::optional<Tracker> tracker_;
  std::optional<Framer> framer_;
  std::optional<CableDriver> cable_;
  FrameReel reel_;
  PinReport report_;
};

PinMonitor::PinMonitor(const PinMonitorOptions& options)
    : bench_(std::make_unique<Bench>(options)) {}
PinMonitor::~PinMonitor() = default;

void PinMonitor::clock(const PinLevels& levels, std::int64_t ticks) {
  const PinChange start = bench_->latest();
  bench_->take({start.time, start.edges, levels});
  bench_->take({start.time + ticks, start.edges + 1, levels});
}

void PinMonitor::take(const PinChange& change) { bench_->take(change); }
PinReport PinMonitor::finish() { return bench_->finish(); }

}  // namespace crtsim
