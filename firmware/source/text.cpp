#include "firmware/source/text.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>

#include "firmware/source/input_error.h"

namespace crtsim {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kDosEndOfFile = 0x1A;

/// Bytes 0x80..0x9F. The rest of Windows-1252 is Latin-1.
constexpr std::u32string_view kWindows1252 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

bool is_scalar(char32_t c) { return c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF); }

struct WideForm {
  std::size_t bytes = 2;
  bool big_endian = false;
};

std::optional<WideForm> wide_form(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideForm{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideForm{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideForm{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideForm{2, true};

  // Without a mark: ASCII in UTF-16 has a zero in every other byte.
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 2048);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t n = 0; n < pairs; ++n) {
    little += bytes[2 * n] != 0 && bytes[2 * n + 1] == 0;
    big += bytes[2 * n] == 0 && bytes[2 * n + 1] != 0;
  }
  if (2 * std::max(little, big) > pairs) return WideForm{2, big > little};
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideForm form, const std::string& name) {
  const auto broken = [&] {
    return InputError({name}, "this file starts as UTF-" + std::to_string(8 * form.bytes) +
                                  " but is damaged or cut short; save it as UTF-8");
  };
  const auto take_unit = [&] {
    if (bytes.size() < form.bytes) throw broken();
    char32_t unit = 0;
    for (std::size_t n = 0; n < form.bytes; ++n) {
      unit = unit << 8 | static_cast<std::uint8_t>(bytes[form.big_endian ? n : form.bytes - 1 - n]);
    }
    bytes.remove_prefix(form.bytes);
    return unit;
  };
  std::string text;
  while (!bytes.empty()) {
    char32_t c = take_unit();
    if (c >= 0xD800 && c < 0xDC00) {
      const char32_t low = take_unit();
      if (low < 0xDC00 || low > 0xDFFF) throw broken();
      c = 0x10000 + ((c - 0xD800) << 10) + (low - 0xDC00);
    }
    if (!is_scalar(c)) throw broken();
    append_utf8(text, c);
  }
  return text;
}

}  // namespace

char32_t take_character(std::string_view& utf8) {
  const auto lead = static_cast<std::uint8_t>(utf8.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length >= 2 && length <= 4 && length <= utf8.size()) {
    char32_t c = lead & (0x7FU >> length);
    std::size_t n = 1;
    for (; n < length && (utf8[n] & 0xC0) == 0x80; ++n) c = c << 6 | (utf8[n] & 0x3F);
    const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
    if (n == length && c >= least && is_scalar(c)) {
      utf8.remove_prefix(length);
      return c;
    }
  }
  utf8.remove_prefix(1);
  return lead >= 0x80 && lead < 0xA0 ? kWindows1252[lead - 0x80U] : lead;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const int trailing = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> trailing | character >> (6 * trailing));
  for (int n = trailing - 1; n >= 0; --n) {
    text += static_cast<char>(0x80 | (character >> (6 * n) & 0x3F));
  }
}

std::string decode_text(std::string_view bytes, const std::string& name) {
  std::string narrow;
  if (const auto form = wide_form(bytes)) {
    narrow = from_wide(bytes, *form, name);
    bytes = narrow;
  }
  std::string text;
  text.reserve(bytes.size());
  char32_t previous = 0;
  while (!bytes.empty()) {
    const char32_t c = take_character(bytes);
    if (c == 0) throw InputError({name}, "this is not a text file; save it as plain UTF-8 text");
    const bool dropped = c == kByteOrderMark || (c == '\n' && previous == '\r') ||
                         (c == kDosEndOfFile && bytes.empty());
    if (c == '\r' || c == 0x2028 || c == 0x2029) {
      text += '\n';
    } else if (!dropped) {
      append_utf8(text, c);
    }
    previous = c;
  }
  return text;
}

char32_t plain_character(char32_t character) {
  if (character < 0x80) return character;
  const auto among = [character](std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
  };
  if (among(U"\u00A0\u202F\u205F\u3000") || (character >= 0x2000 && character <= 0x200A))
    return ' ';
  if (among(U"‘’‚‛′")) return '\'';
  if (among(U"“”„‟″")) return '"';
  if (among(U"\u2010\u2011\u2012\u2013\u2014\u2212\uFF0D")) return '-';
  if (among(U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF")) return 0;
  return character;
}

std::string plain_punctuation(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) {
    if (const char32_t c = plain_character(take_character(utf8)); c != 0) append_utf8(text, c);
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace crtsim
