// Pictures, which become run-length-coded blocks.

#include <fmt/core.h>

#include <algorithm>

#include "firmware/graphics/list_builder.h"
#include "firmware/image/run_length.h"

namespace crtsim {

void ListBuilder::rle(Vec2 top_left, int width, std::span<const Run> runs) {
  const Vec2 corner = to_device(top_left);
  if (!fits(corner)) return;
  std::vector<std::uint32_t> operands{nearest_pixel(corner).word(),
                                      static_cast<std::uint32_t>(width)};
  for (const Run& run : runs) {
    const std::uint32_t value =
        is_indexed(target().bpp) ? pixel_index(static_cast<int>(run.value), false) : run.value;
    if (value >> target().bpp != 0) {
      fail(fmt::format("pixel value 0x{:x} does not fit in {} bits", value, target().bpp));
    }
    spend(std::int64_t{8} * (run.length / Run::kMaxLength));
    for (int left = run.length; left > 0; left -= Run::kMaxLength) {
      operands.push_back(Run{std::min(left, Run::kMaxLength), value}.word());
    }
  }
  instruction(Opcode::kRle, operands);
}

void ListBuilder::image(Vec2 top_left, const Image& picture, Dithering method,
                        std::optional<Point> size) {
  const auto [width, height] = size.value_or(Point{picture.width, picture.height});
  const std::int64_t pixels = std::int64_t{width} * height;
  if (width < 1 || height < 1 || std::max(width, height) > kMaxCoordinate ||
      pixels > kMaxShownPixels) {
    fail(
        fmt::format("a picture of {}x{} cannot be drawn, as the limit is {} pixels; give 'image' "
                    "a smaller W and H",
                    width, height, kMaxShownPixels));
  }
  const int palette_search = is_indexed(target().bpp) ? (1 << target().bpp) / 32 : 0;
  spend(std::ssize(picture.pixels) / 2 + pixels * (1 + palette_search) + 10'000);
  const auto values = dither(resize(picture, width, height), target().bpp, palette_, method);
  rle(top_left, width, run_length_code(values.pixels));
}

}  // namespace crtsim
