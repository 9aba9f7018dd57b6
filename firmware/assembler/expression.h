#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "firmware/assembler/names.h"
#include "firmware/assembler/scanner.h"

namespace crtsim {

/// Brackets in an expression, blocks, and macros that use macros may each nest this deep.
inline constexpr int kMaxNesting = 200;

/// One step of an expression in postfix order.
struct Term {
  enum class Kind : std::uint8_t { kNumber, kName, kOperation };

  Kind kind = Kind::kNumber;
  std::uint32_t index = 0;  ///< The Symbol, or the operation's row in its table.
  double number = 0;
  Position position;
};

/// Reads from an opening brace to its closing one, and appends the terms.
void parse_braces(Scanner& in, Names& names, std::vector<Term>& terms);

/// The step that changes the sign of what is before it.
Term negation(Position position);

/// Always a finite number. `file` is for messages.
double evaluate(std::span<const Term> terms, const Names& names, const std::string& file);

}  // namespace crtsim
