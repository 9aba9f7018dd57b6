#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "firmware/source/input_error.h"

namespace crtsim {

/// A place in the source. Columns count characters.
struct Position {
  int line = 1;
  int column = 1;
};

/// Reads source a character at a time, with typographic punctuation as its ASCII form.
class Scanner {
 public:
  /// `text` is from decode_text.
  Scanner(std::string_view text, std::string name);

  /// 0 at the end.
  char32_t peek() const { return current_; }
  char32_t peek_next() const;
  void advance();
  bool accept(char32_t character);
  void skip_spaces();

  Position position() const { return position_; }
  [[noreturn]] void fail(Position where, const std::string& message) const;
  /// The next character, as a message shows it.
  std::string shown() const;

  bool at_name() const;
  bool at_number() const;
  bool at_string() const { return current_ == '"' || current_ == '\''; }

  /// In lower case, and with "colour" as "color".
  std::string name();
  /// Without a sign: decimal, 0x hexadecimal or 0b binary.
  double number();
  /// As UTF-8, with its escapes replaced.
  std::string string();

 private:
  char32_t escape();

  std::string_view rest_;
  std::string name_;
  char32_t current_ = 0;
  char32_t as_written_ = 0;
  Position position_{1, 0};
};

}  // namespace crtsim
