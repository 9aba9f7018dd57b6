#pragma once

namespace crtsim {

/// The entry of Bayer's 8x8 dither matrix for a pixel, 0..63. It is the 2x2 matrix [0 2; 3 1]
/// nested in itself, with the finest level counting most.
constexpr int bayer_threshold(int x, int y) {
  int threshold = 0;
  for (int bit = 0; bit < 3; ++bit)
    threshold = 4 * threshold + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);
  return threshold;
}

}  // namespace crtsim
