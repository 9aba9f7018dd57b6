#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "firmware/assembler/assembler.h"
#include "firmware/assembler/parser.h"
#include "firmware/graphics/list_builder.h"

namespace crtsim {

/// How many operands a statement may have, read from its usage line. In "X Y [R] | off" the bar
/// separates forms and brackets hold what may be left out; "[X Y ...]" may come any number of
/// times.
class Arity {
 public:
  explicit Arity(std::string_view usage);
  bool accepts(std::size_t operands) const;

 private:
  struct Form {
    std::size_t count;
    std::size_t repeat;  ///< How many more may come at a time; 0 for none.
  };
  std::vector<Form> forms_;
};

/// The operands of the statement that is being assembled, evaluated as they are asked for. Each
/// function takes the number of the first operand that it reads, and reports a mistake there.
class Operands {
 public:
  Operands(const Program& program, const Statement& statement, ListBuilder& list,
           const FileReader& read);

  std::size_t size() const { return operands_.size(); }
  /// Leaves out an operand that is only there to be read by people, such as the `to` of `for`.
  void drop(std::size_t n, std::string_view word);

  double real(std::size_t n) const;
  /// A number that is written out must be whole. A computed one is rounded.
  std::int64_t wide_integer(std::size_t n, std::int64_t min, std::int64_t max) const;
  int integer(std::size_t n, int min, int max) const {
    return static_cast<int>(wide_integer(n, min, max));
  }
  int index(std::size_t n) const { return integer(n, 0, 255); }
  Rgb rgb(std::size_t n) const;

  Vec2 vec2(std::size_t n) const { return {real(n), real(n + 1)}; }
  Vec3 vec3(std::size_t n) const { return {real(n), real(n + 1), real(n + 2)}; }
  /// Two operands in pixels, whatever the transform.
  Point pixel(std::size_t n) const;
  /// Two operands in the user's coordinates.
  Vec2 position(std::size_t n) const;
  Segment segment(std::size_t n) const { return {position(n), position(n + 2)}; }
  /// All the operands, as positions.
  Path path() const;
  Path3 path3() const;

  bool is_string(std::size_t n) const { return operands_[n].kind == Operand::Kind::kString; }
  bool is_number(std::size_t n) const { return operands_[n].kind == Operand::Kind::kNumber; }
  /// Whether the operand is this word, of which "off" and "none" are the same.
  bool is_word(std::size_t n, std::string_view word) const;
  Symbol symbol(std::size_t n) const;
  const std::string& name(std::size_t n) const { return program_.names.spelling(symbol(n)); }
  /// The number of the operand's word among "a|b|c", as an integer or an enumeration.
  template <typename Choice = std::uint32_t>
  Choice choice(std::size_t n, std::string_view words) const {
    return static_cast<Choice>(find_choice(n, words));
  }
  const std::string& string(std::size_t n) const;
  /// The strings and numbers from here to the end, joined.
  std::string text(std::size_t n) const;
  /// The PNG file that the operand names.
  Image picture(std::size_t n) const;

  [[noreturn]] void fail(std::size_t n, const std::string& message) const;

 private:
  std::size_t find_choice(std::size_t n, std::string_view words) const;
  double coordinate(std::size_t n, std::string_view advice) const;

  const Program& program_;
  ListBuilder& list_;
  const FileReader& read_;
  std::span<const Operand> operands_;
  std::vector<Operand> kept_;  ///< What operands_ views once one has been dropped.
};

}  // namespace crtsim
