#include "firmware/image/png.h"

#include <gmock/gmock.h>

#include "firmware/source/input_error.h"

namespace crtsim {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Png, ColoursSurviveARoundTrip) {
  const Image image{2, 2, {{1, 2, 3}, {255, 0, 0}, {0, 128, 0}, {9, 9, 250}}};
  EXPECT_EQ(decode_png(encode_png(image), "a.png"), image);
}

TEST(Png, GreyOfEitherDepthReadsAsRgb) {
  const Image grey{1, 1, {{0x12, 0x12, 0x12}}};
  EXPECT_EQ(decode_png(encode_png(Raster<std::uint8_t>{1, 1, {0x12}}), "a.png"), grey);
  EXPECT_EQ(decode_png(encode_png(Raster<std::uint16_t>{1, 1, {0x1234}}), "a.png"), grey);
}

TEST(Png, AnotherFormatAndACutFileAreNamedAsSuch) {
  EXPECT_THAT([] { decode_png("GIF89a", "a.png"); },
              ThrowsMessage<InputError>(HasSubstr("a.png: error: this is not a PNG")));
  EXPECT_THAT([] { decode_png(encode_png(Image::blank(9, 9)).substr(0, 45), "a.png"); },
              ThrowsMessage<InputError>(HasSubstr("ends too soon")));
}

}  // namespace
}  // namespace crtsim
