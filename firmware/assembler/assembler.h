#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "firmware/isa/display_list.h"

namespace crtsim {

/// Gives the bytes of a file that a list names, or throws InputError.
using FileReader = std::function<std::string(const std::string& path)>;

/// Assembles display-list source (docs/language.md) in any encoding that decode_text reads.
/// `name` is the file's name in messages. Throws InputError at the first mistake.
DisplayList assemble(std::string_view bytes, const std::string& name, const Target& target,
                     const FileReader& read = {});

}  // namespace crtsim
