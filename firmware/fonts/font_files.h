#pragma once

#include <string_view>

namespace crtsim {

/// The text of a file that fonts.cmake compiled in. "NOTICE" is the fonts' credits.
std::string_view font_file(std::string_view name);

}  // namespace crtsim
