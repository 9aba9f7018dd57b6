#include "models/vector/vector_config.h"

#include <fmt/core.h>

namespace crtsim {

std::vector<std::string> vector_warnings(const VectorConfig& config, const VectorCounters& counters,
                                         double refresh_hz) {
  constexpr double kFlickersBelowHz = 30;
  if (config.storage) return {};
  if (counters.strokes == 0) {
    return {
        "the last pass drew nothing, and a vector display shows only what each pass draws; end the "
        "list with halt, or draw inside its loop"};
  }
  if (refresh_hz >= kFlickersBelowHz) return {};
  return {
      fmt::format("the refresh rate is {:.1f} Hz, under {} Hz, so the picture flickers: a pass "
                  "writes {:.1f} m in {} strokes; {}",
                  refresh_hz, kFlickersBelowHz, counters.stroke_mm / 1e3, counters.strokes,
                  refresh_hz < config.max_refresh_hz
                      ? "draw less, raise vector.write_mm_us or use display=storage"
                      : "raise vector.max_refresh_hz")};
}

}  // namespace crtsim
