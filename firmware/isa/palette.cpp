#include "firmware/isa/palette.h"

#include <cstddef>

namespace crtsim {
namespace {

constexpr std::array<std::uint32_t, 16> kCga = {
    0x000000, 0x0000AA, 0x00AA00, 0x00AAAA, 0xAA0000, 0xAA00AA, 0xAA5500, 0xAAAAAA,
    0x555555, 0x5555FF, 0x55FF55, 0x55FFFF, 0xFF5555, 0xFF55FF, 0xFFFF55, 0xFFFFFF};

struct GunBits {
  int r, g, b;
};

constexpr GunBits gun_bits(int bpp) {
  if (bpp == 16) return {5, 6, 5};
  return {bpp / 3, bpp / 3, bpp / 3};
}

}  // namespace

Palette default_palette(int bpp) {
  Palette palette;
  std::size_t next = 0;
  for (const std::uint32_t word : kCga) palette[next++] = Rgb::from_word(word);
  for (std::uint32_t n = 0; n < 216; ++n) {
    palette[next++] = Rgb::from_word(0x33 * (n / 36 << 16 | n / 6 % 6 << 8 | n % 6));
  }
  for (std::uint32_t n = 0; n < 24; ++n) palette[next++] = Rgb::from_word(0x010101 * (8 + 10 * n));
  if (bpp < 4) palette[(std::size_t{1} << bpp) - 1] = {255, 255, 255};
  return palette;
}

std::uint32_t nearest_entry(Rgb color, const Palette& palette, std::uint32_t first,
                            std::uint32_t last) {
  std::uint32_t nearest = first;
  int least = 3 * 256 * 256;
  for (std::uint32_t n = first; n <= last && least > 0; ++n) {
    const int r = palette[n].r - color.r;
    const int g = palette[n].g - color.g;
    const int b = palette[n].b - color.b;
    if (const int distance = r * r + g * g + b * b; distance < least) {
      least = distance;
      nearest = n;
    }
  }
  return nearest;
}

std::uint32_t pixel_value(Rgb color, int bpp, const Palette& palette) {
  if (is_indexed(bpp)) return nearest_entry(color, palette, 0, (1U << bpp) - 1);
  const GunBits bits = gun_bits(bpp);
  return (rescale(color.r, 8, bits.r) << bits.g | rescale(color.g, 8, bits.g)) << bits.b |
         rescale(color.b, 8, bits.b);
}

Rgb pixel_color(std::uint32_t value, int bpp, const Palette& palette) {
  if (is_indexed(bpp)) return palette[value & 0xFF];
  const auto gun = [value](int shift, int width) {
    return static_cast<std::uint8_t>(rescale(value >> shift & ((1U << width) - 1), width, 8));
  };
  const GunBits bits = gun_bits(bpp);
  return {gun(bits.g + bits.b, bits.r), gun(bits.b, bits.g), gun(0, bits.b)};
}

}  // namespace crtsim
