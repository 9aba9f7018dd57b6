#pragma once

#include <string>
#include <string_view>

#include "firmware/isa/display_list.h"

namespace crtsim {

// An assembled list as a file. docs/instruction-set.md gives the format.

/// Whether the bytes start with the magic number.
bool is_list_file(std::string_view bytes);

std::string encode_list_file(const DisplayList& list);

/// Throws InputError if the file is damaged or of another version. The instructions are not
/// checked: a bad one is a fault when the processor meets it.
DisplayList decode_list_file(std::string_view bytes, const std::string& name);

}  // namespace crtsim
