// From gathered light to a photograph: the mask, the glass, the bezel and the camera's response.

#include <array>
#include <cmath>

#include "models/tube/plate.h"

namespace crtsim {
namespace {

/// The mask is drawn as fine as pixels allow. Its pattern repeats within this tile.
constexpr int kTileWidth = 6;
constexpr int kTileHeight = 4;
using Tile = std::array<std::array<Light, kTileWidth>, kTileHeight>;

/// How much of each colour passes at each pixel, with a mean of 1.
Tile mask_tile(Mask mask, bool panel) {
  constexpr float kLeak = 0.5F;  // The lens blurs each dot into its neighbours.
  Tile tile{};
  Light sum = {0, 0, 0, 1};
  for (std::size_t y = 0; y < kTileHeight; ++y) {
    for (std::size_t x = 0; x < kTileWidth; ++x) {
      Light& passes = tile[y][x] = uniform(kLeak);
      if (mask == Mask::kDelta) {
        passes[(x + 3 * (y / 2)) / 2 % 3] = 1;  // Round dots, each row set between the last.
      } else if (mask == Mask::kInLine) {
        passes[x % 3] = 1;  // Stripes, which on a tube are cut into staggered slots.
        if (!panel && y == x / 3 * 2) passes *= 0.7F;
      }
      sum += passes / (kTileWidth * kTileHeight);
    }
  }
  for (auto& row : tile) {
    for (Light& passes : row) passes /= sum;
  }
  return tile;
}

/// Light that is scattered within the faceplate: a coarse, blurred copy of the picture.
class Halo {
 public:
  explicit Halo(const Raster<Light>& light)
      : cell_(std::max(light.height / 200, 1)),
        coarse_(Raster<Light>::blank(light.width / cell_ + 2, light.height / cell_ + 2)) {
    const float share = 1 / static_cast<float>(cell_ * cell_);
    for (int y = 0; y < light.height; ++y) {
      Light* out = &coarse_.at(0, y / cell_);
      for (int left = 0; left < light.width; left += cell_, ++out) {
        for (int x = left; x < std::min(left + cell_, light.width); ++x)
          *out += light.at(x, y) * share;
      }
    }
    coarse_ = blurred_and_turned(blurred_and_turned(coarse_));
  }

  void row(int y, std::span<Light> out) const {
    const float per_pixel = 1 / static_cast<float>(cell_);
    const auto place = [&](int pixel) {
      return std::max((static_cast<float>(pixel) + 0.5F) * per_pixel - 0.5F, 0.0F);
    };
    const auto top = static_cast<int>(place(y));
    const float down = place(y) - static_cast<float>(top);
    const auto at = [&](int x) {
      return coarse_.at(x, top) * (1 - down) + coarse_.at(x, top + 1) * down;
    };
    for (int x = 0; Light & light : out) {
      const auto left = static_cast<int>(place(x));
      const float across = place(x++) - static_cast<float>(left);
      light = at(left) * (1 - across) + at(left + 1) * across;
    }
  }

 private:
  static Raster<Light> blurred_and_turned(const Raster<Light>& in) {
    constexpr int kRadius = 14;
    constexpr float kFall = 0.66F;  // From one cell to the next.
    auto out = Raster<Light>::blank(in.height, in.width);
    for (int offset = -kRadius; offset <= kRadius; ++offset) {
      const auto share =
          static_cast<float>(std::pow(kFall, std::abs(offset))) * (1 - kFall) / (1 + kFall);
      for (int y = 0; y < in.height; ++y) {
        for (int x = std::max(0, -offset); x < std::min(in.width, in.width - offset); ++x) {
          out.at(y, x) += in.at(x + offset, y) * share;
        }
      }
    }
    return out;
  }

  int cell_;
  Raster<Light> coarse_;
};

/// The camera's response: linear, then a shoulder in place of clipping, then sRGB.
class Film {
 public:
  Film() {
    constexpr double kKnee = 0.6;
    for (std::size_t i = 0; i < codes_.size(); ++i) {
      double light = std::pow(static_cast<double>(i) / kSteps, 2);
      if (light > kKnee) light = 1 - (1 - kKnee) * std::exp((kKnee - light) / (1 - kKnee));
      const double code =
          light < 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
      codes_[i] = static_cast<std::uint8_t>(std::lround(255 * code));
    }
  }

  Rgb expose(Light light) const {
    // A colour far past white spills into the other two.
    light += std::clamp(0.05F * (brightest(light) - 2.5F), 0.0F, 0.5F);
    const auto code = [&](float value) {
      return codes_[static_cast<std::size_t>(
          static_cast<int>(std::sqrt(std::clamp(value, 0.0F, 4.0F)) * kSteps))];
    };
    return {code(light[0]), code(light[1]), code(light[2])};
  }

 private:
  static constexpr int kSteps = 1024;
  std::array<std::uint8_t, 2 * kSteps + 1> codes_{};
};

/// How far a place lies outside the glass. All are in picture heights, from the centre.
float outside_glass(float x, float y, float half_width, bool panel) {
  const float corner = panel ? 0.004F : 0.06F;
  const float rim = panel ? 0.008F : 0.058F;
  const float bow = panel ? 0 : 0.022F;  // A tube's sides bulge.
  const float across = std::abs(x) - (half_width + rim - corner) + bow * 4 * y * y;
  const float down = std::abs(y) - (0.5F + rim - corner) + bow * x * x / (half_width * half_width);
  const bool in_corner = across > 0 && down > 0;
  return (in_corner ? std::sqrt(across * across + down * down) : std::max(across, down)) - corner;
}

}  // namespace

Image Plate::develop(Mask mask, bool panel) const {
  static const Film film;
  constexpr float kGain = 0.9F;
  constexpr Light kGlass = {0.0030F, 0.0035F, 0.0034F};
  constexpr Light kBezel = {0.0125F, 0.0118F, 0.0108F};
  const float scatter = panel ? 0.005F : 0.05F;
  const Tile tile = mask_tile(mask, panel);
  const Halo halo(light_);
  const auto height = static_cast<float>(picture_height_);
  const auto half_width = static_cast<float>(picture_width_ / picture_height_ / 2);

  Image image = Image::blank(light_.width, light_.height);
  std::vector<Light> scattered(static_cast<std::size_t>(image.width));
  for (int y = 0; y < image.height; ++y) {
    halo.row(y, scattered);
    const float v = static_cast<float>(2 * y + 1 - image.height) / (2 * height);
    const auto& passes = tile[static_cast<std::size_t>(y % kTileHeight)];
    for (int x = 0; x < image.width; ++x) {
      const auto column = static_cast<std::size_t>(x);
      const float u = static_cast<float>(2 * x + 1 - image.width) / (2 * height);
      const float outside = outside_glass(u, v, half_width, panel);
      // The room is dim and lit from above, so the bezel shades the glass next to it.
      const float room = (1 - 0.7F * v) * std::min(0.25F + std::abs(outside) * 50, 1.0F);
      const Light glow = scattered[column] * scatter;
      const Light glass =
          light_.at(x, y) * passes[column % kTileWidth] * kGain + glow + kGlass * room;
      const float covered = std::clamp(outside * height + 0.5F, 0.0F, 1.0F);
      image.at(x, y) = film.expose(glass + (kBezel * room + glow - glass) * covered);
    }
  }
  return image;
}

}  // namespace crtsim
