#pragma once

#include <string>
#include <string_view>

namespace crtsim {

/// A text file as UTF-8 with \n line ends and no byte-order mark. It may be UTF-8, UTF-16, UTF-32
/// or, where it is none of these, Windows-1252. Throws InputError if it is not text.
std::string decode_text(std::string_view bytes, const std::string& name);

/// Undoes what word processors do to text: special spaces, typographic quotes, dashes and minus
/// signs become their ASCII forms, and invisible characters go.
std::string plain_punctuation(std::string_view utf8);

/// The same for one character. An invisible one gives 0.
char32_t plain_character(char32_t character);

/// Removes the first character from text that is not empty. A byte that is no UTF-8 is read as
/// Windows-1252.
char32_t take_character(std::string_view& utf8);

void append_utf8(std::string& text, char32_t character);

/// With A to Z in lower case.
std::string lower_case(std::string_view text);

}  // namespace crtsim
