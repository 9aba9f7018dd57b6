#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <utility>
#include <vector>

#include "sim/files/files.h"
#include "sim/waveform/wave_format.h"

namespace crtsim {
namespace {

/// Value change dump, as in IEEE 1364.
class VcdFormat final : public WaveFormat {
 public:
  explicit VcdFormat(const std::filesystem::path& path) : file_(path) {}

  void enter_scope(const std::string& name) override {
    text_ += fmt::format("$scope module {} $end\n", name);
  }
  void leave_scope() override { text_ += "$upscope $end\n"; }

  void declare(const std::string& name, const Probe& probe) override {
    std::string code;
    for (std::size_t n = codes_.size(); n > 0 || code.empty(); n /= kCodeLetters) {
      code += static_cast<char>('!' + n % kCodeLetters);
    }
    text_ += fmt::format("$var {} {} {} {} $end\n", probe.volts ? "real" : "wire",
                         probe.volts ? 64 : probe.bits, code, name);
    codes_.push_back(code + '\n');
  }

  void set_time(Picoseconds time) override {
    if (!std::exchange(begun_, true)) text_ += "$enddefinitions $end\n";
    if (text_.size() > kBlockBytes) flush();
    text_ += '#';
    append_number(time);
    text_ += '\n';
  }

  void change(std::size_t signal, std::uint64_t value, int bits) override {
    std::array<char, 64> digits{};
    const int width = std::max(static_cast<int>(std::bit_width(value)), 1);
    write_binary(digits.data(), value, width);
    if (bits > 1) text_ += 'b';
    text_.append(digits.data(), static_cast<std::size_t>(width));
    if (bits > 1) text_ += ' ';
    text_ += codes_[signal];
  }

  void change(std::size_t signal, double volts) override {
    text_ += 'r';
    append_number(volts, std::chars_format::general, 6);
    text_ += ' ';
    text_ += codes_[signal];
  }

  void close() override {
    flush();
    file_.commit();
  }

 private:
  static constexpr std::size_t kCodeLetters = '~' - '!' + 1;
  static constexpr std::size_t kBlockBytes = 1 << 18;

  void append_number(auto... number) {
    std::array<char, 32> digits{};
    text_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number...).ptr);
  }

  void flush() {
    file_.append(text_);
    text_.clear();
  }

  PendingFile file_;
  std::string text_ = "$version crtsim $end\n$timescale 1ps $end\n";
  std::vector<std::string> codes_;
  bool begun_ = false;
};

}  // namespace

std::unique_ptr<WaveFormat> make_vcd_format(const std::filesystem::path& path) {
  return std::make_unique<VcdFormat>(path);
}

}  // namespace crtsim
