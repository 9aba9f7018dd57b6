#pragma once

#include <string>
#include <string_view>

namespace crtsim {

// Users' text, made safe to put in another language, where it stays text.

/// For an element or an attribute of XML, SVG or HTML. What they cannot hold becomes "?".
std::string xml_text(std::string_view text);

/// One field. Text that a spreadsheet would take for a formula gets a ' before it.
std::string csv_field(std::string_view text);

/// One word of a POSIX shell command.
std::string shell_word(std::string_view text);

}  // namespace crtsim
