#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "models/signal/probe.h"
#include "models/timing/clock.h"

namespace crtsim {

/// One waveform file format. Signals are numbered in the order that they are declared.
class WaveFormat {
 public:
  virtual ~WaveFormat() = default;

  virtual void enter_scope(const std::string& name) = 0;
  virtual void leave_scope() = 0;
  /// `name` includes the range of a vector: "red [7:0]".
  virtual void declare(const std::string& name, const Probe& probe) = 0;

  virtual void set_time(Picoseconds time) = 0;
  virtual void change(std::size_t signal, std::uint64_t value, int bits) = 0;
  virtual void change(std::size_t signal, double volts) = 0;
  virtual void close() = 0;
};

std::unique_ptr<WaveFormat> make_vcd_format(const std::filesystem::path& path);
std::unique_ptr<WaveFormat> make_fst_format(const std::filesystem::path& path);

/// Writes the low bits of a value as '0' and '1', the highest first.
inline void write_binary(char* text, std::uint64_t value, int bits) {
  while (bits-- > 0) *text++ = static_cast<char>('0' + (value >> bits & 1));
}

}  // namespace crtsim
