#pragma once

#include <cstdint>
#include <span>

#include "models/timing/scan.h"
#include "models/video/video_config.h"
#include "models/video/video_registers.h"

namespace crtsim {

/// One scan line, as the shifter gets it.
struct FetchedLine {
  const std::uint8_t* bytes = nullptr;
  int panning = 0;  ///< See FetchFifo::panning().
  int y = 0;        ///< Its line in the picture.
  Scan::Field field = 0;
};

/// Turns memory words into the pixel values for the clocks from `first_clock` of the picture:
/// unpacks them, in text mode through the character ROM, and lays the cursor over them.
void shift_out(const VideoConfig& config, const VideoRegisters& registers, const FetchedLine& line,
               int first_clock, std::span<std::uint32_t> values);

}  // namespace crtsim
