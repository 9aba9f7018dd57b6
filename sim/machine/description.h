#pragma once

#include <optional>
#include <string>

#include "models/memory/memory_config.h"
#include "models/memory/surface.h"

namespace crtsim {

enum class Display { kRaster };
enum class SignalLevels { kVesa, kRs343a };

/// A machine as users describe it: a field for each key in keys.cpp, which says what they mean.
/// An empty optional is "auto"; configure() fills those in.
struct MachineDescription {
  std::string mode = "640x480@60";
  Display display = Display::kRaster;

  int bpp = 8;
  std::optional<int> buffers;
  std::optional<Layout> layout;
  std::optional<int> width;
  std::optional<int> height;

  std::optional<double> processor_mhz;

  std::optional<double> memory_mhz;
  MemoryKind memory_kind = MemoryKind::kSram;
  int bus_bits = 32;
  Arbitration arbitration = Arbitration::kVideoFirst;
  std::optional<double> cycle_ns;
  std::optional<double> page_ns;
  std::optional<double> modify_ns;
  std::optional<double> serial_ns;
  std::optional<int> page_words;
  std::optional<double> refresh_us;

  int fifo_words = 32;
  std::optional<int> pixel_repeat;
  std::optional<int> line_repeat;
  bool text = false;

  int dac_bits = 8;
  SignalLevels levels = SignalLevels::kVesa;

  std::optional<double> h_flyback_us;
  std::optional<double> v_flyback_us;
};

}  // namespace crtsim
