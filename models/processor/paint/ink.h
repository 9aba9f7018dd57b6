#pragma once

#include <cstdint>
#include <optional>

namespace crtsim {

/// The pixel values for the set and the clear bits of a pattern or a glyph.
struct Ink {
  std::uint32_t color = 0;
  std::optional<std::uint32_t> background = {};  ///< None leaves those pixels as they are.

  std::optional<std::uint32_t> value(bool set) const { return set ? color : background; }
};

}  // namespace crtsim
