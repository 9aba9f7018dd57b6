#include "sim/files/escape.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "firmware/source/text.h"

namespace crtsim {

std::string xml_text(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    if (std::u32string_view(U"&<>\"'").find(character) != std::u32string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(character));
    } else {
      const bool forbidden = (character < ' ' && character != '\n') || (character | 1) == 0xffff;
      append_utf8(escaped, forbidden ? U'?' : character);
    }
  }
  return escaped;
}

std::string csv_field(std::string_view text) {
  const bool formula = text.find_first_of("=+-@\t\r") == 0 &&
                       text.find_first_not_of("0123456789.", 1) != std::string_view::npos;
  std::string field = formula ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field.find_first_of(",;\"\r\n") == std::string::npos ? field : '"' + field + '"';
}

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("+,-./:=@_").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

}  // namespace crtsim
