#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/capture/signals.h"

namespace crtsim {

/// What a signal can be to the monitor. kGate is blank or data enable, and kRgb is all three guns.
enum Pin { kHsync, kVsync, kGate, kClock, kRed, kGreen, kBlue, kRgb, kPinCount };

inline constexpr int kMaxGunBits = 16;

/// The pin's name in flags and reports: "hsync".
const char* pin_name(Pin pin);

/// For each pin: empty to find it by name, "none", or what select_bus() reads.
using PinChoices = std::array<std::string, kPinCount>;

/// Which wires of a capture go to which pin.
struct Pinout {
  std::array<Bus, kRgb> buses;  ///< All but the syncs may be empty.
  bool pixel_clock = false;     ///< The clock's name says that it is the pixel clock.
};

/// Finds the pins that were not chosen by their usual names. When unsure it throws an InputError
/// that lists the candidates.
Pinout find_pins(const std::vector<Variable>& variables, const PinChoices& choices,
                 const std::string& file);

}  // namespace crtsim
