#include "firmware/image/dither.h"

#include <algorithm>
#include <cstdlib>

#include "firmware/geometry/vector.h"
#include "firmware/isa/bayer.h"

namespace crtsim {
namespace {

Vec3 levels(Rgb color) { return {1.0 * color.r, 1.0 * color.g, 1.0 * color.b}; }

Vec3 clamped(Vec3 v) {
  return {std::clamp(v.x, 0.0, 255.0), std::clamp(v.y, 0.0, 255.0), std::clamp(v.z, 0.0, 255.0)};
}

Rgb rounded(Vec3 v) {
  const auto gun = [](double level) { return static_cast<std::uint8_t>(round_half_up(level)); };
  return {gun(v.x), gun(v.y), gun(v.z)};
}

/// The step on each gun that ordered dither has to bridge. For a palette it is the distance from
/// the loneliest entry to its nearest neighbour.
Vec3 level_step(int bpp, const Palette& palette) {
  if (bpp == 16) return {255.0 / 31, 255.0 / 63, 255.0 / 31};
  if (!is_indexed(bpp)) return Vec3{255, 255, 255} / ((1 << bpp / 3) - 1);
  const std::span<const Rgb> entries(palette.data(), std::size_t{1} << bpp);
  int widest = 0;
  for (const Rgb a : entries) {
    int nearest = 255;
    for (const Rgb b : entries) {
      if (a == b) continue;
      nearest = std::min(nearest,
                         std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}));
    }
    widest = std::max(widest, nearest);
  }
  return Vec3{1, 1, 1} * widest;
}

}  // namespace

Raster<std::uint32_t> dither(const Image& image, int bpp, const Palette& palette,
                             Dithering method) {
  auto values = Raster<std::uint32_t>::blank(image.width, image.height);
  const Vec3 step = method == Dithering::kOrdered ? level_step(bpp, palette) : Vec3{};
  // The error owed to this row and the next, with a spare column on each side.
  auto owed = Raster<Vec3>::blank(image.width + 2, 2);

  for (int y = 0; y < image.height; ++y) {
    const int row = y % 2;
    const int below = 1 - row;
    std::fill_n(&owed.at(0, below), owed.width, Vec3{});
    for (int x = 0; x < image.width; ++x) {
      const Vec3 offset = step * (0.5 - (bayer_threshold(x, y) + 0.5) / 64);
      const Vec3 wanted = clamped(levels(image.at(x, y)) + offset + owed.at(x + 1, row));
      values.at(x, y) = pixel_value(rounded(wanted), bpp, palette);
      if (method != Dithering::kDiffusion) continue;

      const Vec3 error = wanted - levels(pixel_color(values.at(x, y), bpp, palette));
      const auto owe = [&](Vec3& to, double sixteenths) { to = to + error * (sixteenths / 16); };
      owe(owed.at(x + 2, row), 7);
      owe(owed.at(x, below), 3);
      owe(owed.at(x + 1, below), 5);
      owe(owed.at(x + 2, below), 1);
    }
  }
  return values;
}

Image resize(const Image& image, int width, int height) {
  const auto edge = [](int n, int from, int to) {
    return static_cast<int>(std::int64_t{n} * from / to);
  };
  Image resized = Image::blank(width, height);
  for (int y = 0; y < height; ++y) {
    const int top = edge(y, image.height, height);
    const int bottom = std::max(top + 1, edge(y + 1, image.height, height));
    for (int x = 0; x < width; ++x) {
      const int left = edge(x, image.width, width);
      const int right = std::max(left + 1, edge(x + 1, image.width, width));
      Vec3 sum;
      for (int v = top; v < bottom; ++v) {
        for (int u = left; u < right; ++u) sum = sum + levels(image.at(u, v));
      }
      resized.at(x, y) = rounded(sum / ((bottom - top) * (right - left)));
    }
  }
  return resized;
}

}  // namespace crtsim
