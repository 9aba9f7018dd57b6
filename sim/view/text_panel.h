#pragma once

#include <string>
#include <vector>

#include "firmware/image/png.h"

namespace crtsim {

struct PanelLine {
  std::string text;
  Rgb color;
};

/// Lines of text in the character ROM's font. Each is wrapped to the width, in at most four rows.
Image text_panel(const std::vector<PanelLine>& lines, int width, Rgb background);

}  // namespace crtsim
