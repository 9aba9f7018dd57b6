#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "firmware/assembler/expression.h"

namespace crtsim {

inline constexpr std::size_t kMaxSourceBytes = std::size_t{32} << 20;

struct Operand {
  enum class Kind : std::uint8_t { kNumber, kName, kExpression, kString };

  double number = 0;
  Position position;
  std::uint32_t index = 0;  ///< The Symbol, the first of the terms, or the string.
  std::uint32_t terms : 28 = 0;
  Kind kind : 4 = Kind::kNumber;
};

struct Statement {
  Symbol name = 0;
  Position position;
  bool is_label = false;
  bool has_comma_between_digits = false;
  std::uint32_t first_operand = 0;
  std::uint32_t operand_count = 0;
  /// For a statement that opens a block, the number of the `else` or `end` that closes it; else 0.
  std::uint32_t closer = 0;
};

/// Source that has been parsed, and whose blocks nest properly.
struct Program {
  std::string file;
  Names names;
  std::vector<Statement> statements;
  std::vector<Operand> operands;
  std::vector<Term> terms;
  std::vector<std::string> strings;
};

Program parse(std::string_view bytes, const std::string& file);

}  // namespace crtsim
