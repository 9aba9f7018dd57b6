#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "firmware/isa/palette.h"

namespace crtsim {

/// A picture: rows from the top, with no padding.
template <typename Pixel>
struct Raster {
  int width = 0;
  int height = 0;
  std::vector<Pixel> pixels;

  static Raster blank(int width, int height) {
    return {width, height,
            std::vector<Pixel>(static_cast<std::size_t>(width) * static_cast<std::size_t>(height))};
  }
  Pixel& at(int x, int y) { return pixels[index(x, y)]; }
  const Pixel& at(int x, int y) const { return pixels[index(x, y)]; }
  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(width) +
           static_cast<std::size_t>(x);
  }
  bool operator==(const Raster&) const = default;
};

using Image = Raster<Rgb>;

inline constexpr std::int64_t kMaxImagePixels = std::int64_t{64} << 20;

/// Reads a PNG of any colour type as its stored values, with no gamma correction. Transparent
/// parts are laid over black. Throws InputError, naming the file as `name`.
Image decode_png(std::string_view bytes, const std::string& name);

/// 8-bit RGB.
std::string encode_png(const Image& image);
/// Greyscale of 8 or 16 bits, with the values as they are.
std::string encode_png(const Raster<std::uint8_t>& image);
std::string encode_png(const Raster<std::uint16_t>& image);

}  // namespace crtsim
