#pragma once

#include <stdexcept>
#include <string>

namespace crtsim {

/// A place in a user's file. Lines and columns count from 1; 0 means the file as a whole.
struct SourceLocation {
  std::string file;
  int line = 0;
  int column = 0;

  /// "file:line:column", or as much of it as is known.
  std::string to_string() const;
};

/// Bad input. The message says what is wrong and what would work; what() is the whole line to
/// show, "file:line:column: error: message".
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : InputError(SourceLocation{}, message) {}
  InputError(const SourceLocation& where, const std::string& message);
};

}  // namespace crtsim
