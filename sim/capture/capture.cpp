#include "sim/capture/capture.h"

#include <algorithm>

#include "sim/capture/capture_file.h"
#include "sim/machine/kernel.h"

namespace crtsim {
namespace {

/// Keeps the level of every wire that goes to a pin, and passes them on as time advances.
class Harness final : public ChangeSink {
 public:
  Harness(const Pinout& pinout, PinMonitor& monitor) : monitor_(monitor) {
    for (std::size_t pin = 0; pin < pinout.buses.size(); ++pin) {
      const Bus& bus = pinout.buses[pin];
      int bit = kFirstBit[pin] + bus.width();
      for (const Wire& wire : bus.wires) connect(wire, std::uint64_t{1} << --bit);
      if (pin < kRed) continue;
      std::vector<std::uint8_t>& levels = gun_levels_[pin - kRed];
      for (std::uint32_t code = 0; code < 1U << bus.width(); ++code) {
        levels.push_back(static_cast<std::uint8_t>(rescale(code, std::max(bus.width(), 1), 8)));
      }
    }
  }

  const std::vector<std::string>& codes() const { return codes_; }

  void change(std::size_t watched, std::string_view digits) override {
    // A short value is extended to the left with 0, or with x or z if it starts with one.
    const char fill = digits[0] == '1' ? '0' : digits[0];
    for (const Tap& tap : taps_[watched]) {
      const char digit = tap.offset < digits.size() ? digits[digits.size() - 1 - tap.offset] : fill;
      const bool high = digit == '1' || digit == 'H' || digit == 'h';
      const bool low = digit == '0' || digit == 'L' || digit == 'l';
      high_ = high ? high_ | tap.mask : high_ & ~tap.mask;
      unknown_ = high || low ? unknown_ & ~tap.mask : unknown_ | tap.mask;
    }
  }

  void advance(std::int64_t time) override {
    if (now_ >= 0) settle();
    now_ = time;
  }

  /// The last levels last for one more clock edge, if any time has passed since the one before.
  void finish() {
    const std::int64_t last_edge = last_edge_;
    settle();
    const bool ticking = edges_ > 1 && last_edge_ == last_edge && now_ - last_edge_ <= period_;
    monitor_.take({std::max<std::int64_t>(now_, 0), edges_ + (ticking ? 1 : 0), levels()});
  }

 private:
  struct Tap {
    std::size_t offset;
    std::uint64_t mask;
  };

  /// Where each Pin is in the words of levels.
  static constexpr std::array<int, kRgb> kFirstBit = {0, 1, 2, 3, 16, 32, 48};
  static constexpr std::uint64_t mask(Pin pin) { return std::uint64_t{1} << kFirstBit[pin]; }

  void connect(const Wire& wire, std::uint64_t mask) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(codes_, wire.code) - codes_.begin());
    if (index == codes_.size()) {
      codes_.push_back(wire.code);
      taps_.emplace_back();
    }
    taps_[index].push_back({static_cast<std::size_t>(wire.offset), mask});
    unknown_ |= mask;
  }

  PinLevels levels() const {
    const auto gun = [&](Pin pin) {
      return gun_levels_[pin - kRed][(high_ >> kFirstBit[pin]) % (1U << kMaxGunBits)];
    };
    return {to_sample({gun(kRed), gun(kGreen), gun(kBlue)}),
            (high_ & mask(kHsync)) != 0,
            (high_ & mask(kVsync)) != 0,
            (high_ & mask(kGate)) != 0,
            (unknown_ & (mask(kHsync) | mask(kVsync))) != 0,
            unknown_ >= mask(kRed)};
  }

  /// All changes at the present time have been read.
  void settle() {
    if ((high_ & ~settled_high_ & mask(kClock)) != 0) {
      ++edges_;
      period_ = now_ - last_edge_;
      last_edge_ = now_;
    }
    if ((((high_ ^ settled_high_) | (unknown_ ^ settled_unknown_)) & ~mask(kClock)) != 0) {
      monitor_.take({std::max<std::int64_t>(now_, 0), edges_, levels()});
    }
    settled_high_ = high_;
    settled_unknown_ = unknown_;
  }

  PinMonitor& monitor_;
  std::vector<std::string> codes_;
  std::vector<std::vector<Tap>> taps_;  ///< For each code.
  std::array<std::vector<std::uint8_t>, 3> gun_levels_;

  std::uint64_t high_ = 0;
  std::uint64_t unknown_ = 0;
  std::uint64_t settled_high_ = 0;
  std::uint64_t settled_unknown_ = ~std::uint64_t{0};
  std::int64_t now_ = -1;
  std::int64_t edges_ = 0;
  std::int64_t last_edge_ = 0;
  std::int64_t period_ = 0;
};

PinReport play(const ByteSource& source, CaptureFile* file, const CaptureRequest& request,
               const std::string& name) {
  VcdReader reader(source, name);
  const Pinout pinout = find_pins(reader.variables(), request.pins, name);

  PinMonitorOptions options = request.options;
  options.name = name;
  options.port.tick_seconds = reader.tick_seconds();
  options.port.pixel_clock = pinout.pixel_clock;
  options.port.sure_of_gate = !request.pins[kGate].empty();
  for (const Pin pin : {kClock, kHsync, kVsync, kGate, kRed, kGreen, kBlue}) {
    if (!pinout.buses[pin].empty())
      options.signals.emplace_back(pin_name(pin), pinout.buses[pin].name);
  }

  const Kernel kernel;
  PinMonitor monitor(options);
  Harness harness(pinout, monitor);
  if (file != nullptr) file->watch(harness.codes());
  reader.read(harness.codes(), harness);
  harness.finish();
  return monitor.finish();
}

}  // namespace

PinReport monitor_file(const std::filesystem::path& path, const CaptureRequest& request) {
  const std::unique_ptr<CaptureFile> file = CaptureFile::open(path);
  return play([&](std::span<char> buffer) { return file->read(buffer); }, file.get(), request,
              path.string());
}

PinReport monitor_vcd(std::string_view bytes, const CaptureRequest& request) {
  return play(bytes_in_memory(bytes), nullptr, request, request.options.name);
}

}  // namespace crtsim
