#include "firmware/assembler/operands.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "firmware/isa/opcode_table.h"

namespace crtsim {

Arity::Arity(std::string_view usage) {
  std::size_t count = 0;
  std::size_t before_bracket = 0;
  while (!usage.empty()) {
    const std::string_view word = usage.substr(0, usage.find(' '));
    usage.remove_prefix(std::min(word.size() + 1, usage.size()));
    if (word.starts_with('[') || word == "|") forms_.push_back({count, 0});
    if (word.starts_with('[')) before_bracket = count;
    if (word.starts_with("...")) {
      forms_.push_back({count, count - before_bracket});
    } else {
      count = word == "|" ? 0 : count + 1;
    }
  }
  forms_.push_back({count, 0});
}

bool Arity::accepts(std::size_t operands) const {
  return std::ranges::any_of(forms_, [operands](const Form& form) {
    return operands == form.count ||
           (form.repeat > 0 && operands > form.count && (operands - form.count) % form.repeat == 0);
  });
}

Operands::Operands(const Program& program, const Statement& statement, ListBuilder& list,
                   const FileReader& read)
    : program_(program),
      list_(list),
      read_(read),
      operands_(
          std::span(program.operands).subspan(statement.first_operand, statement.operand_count)) {}

void Operands::fail(std::size_t n, const std::string& message) const {
  const Position at = operands_[n].position;
  throw InputError({program_.file, at.line, at.column}, message);
}

void Operands::drop(std::size_t n, std::string_view word) {
  if (n + 1 >= size() || !is_word(n, word)) return;
  kept_ = std::vector(operands_.begin(), operands_.end());
  kept_.erase(kept_.begin() + static_cast<std::ptrdiff_t>(n));
  operands_ = kept_;
}

double Operands::real(std::size_t n) const {
  const Operand& operand = operands_[n];
  if (operand.kind == Operand::Kind::kNumber) return operand.number;
  if (operand.kind == Operand::Kind::kString) fail(n, "a number is needed here, not a string");
  const Term name{Term::Kind::kName, operand.index, 0, operand.position};
  list_.spend(operand.terms);
  return evaluate(operand.kind == Operand::Kind::kName
                      ? std::span(&name, 1)
                      : std::span(program_.terms).subspan(operand.index, operand.terms),
                  program_.names, program_.file);
}

std::int64_t Operands::wide_integer(std::size_t n, std::int64_t min, std::int64_t max) const {
  const double value = real(n);
  const double whole = round_half_up(value);
  if (whole < static_cast<double>(min) || whole > static_cast<double>(max)) {
    fail(n, fmt::format("{} is out of range; this operand takes {}..{}", value, min, max));
  }
  if (operands_[n].kind == Operand::Kind::kNumber && whole != value) {
    fail(n, fmt::format("{} is not a whole number; this operand takes {}..{}", value, min, max));
  }
  return static_cast<std::int64_t>(whole);
}

Rgb Operands::rgb(std::size_t n) const {
  const auto gun = [this](std::size_t k) { return static_cast<std::uint8_t>(integer(k, 0, 255)); };
  return {gun(n), gun(n + 1), gun(n + 2)};
}

double Operands::coordinate(std::size_t n, std::string_view advice) const {
  const double value = real(n);
  if (!fits({value, 0}))
    fail(n, fmt::format("coordinate {} is outside {}..{}{}", value, kMinCoordinate, kMaxCoordinate,
                        advice));
  return value;
}

Point Operands::pixel(std::size_t n) const {
  return nearest_pixel({coordinate(n, ""), coordinate(n + 1, "")});
}

Vec2 Operands::position(std::size_t n) const {
  if (list_.transformed()) return vec2(n);
  constexpr std::string_view kAdvice = "; a larger one needs a 'window' or a transform";
  return {coordinate(n, kAdvice), coordinate(n + 1, kAdvice)};
}

Path Operands::path() const {
  Path points;
  for (std::size_t n = 0; n < size(); n += 2) points.push_back(position(n));
  return points;
}

Path3 Operands::path3() const {
  Path3 points;
  for (std::size_t n = 0; n < size(); n += 3) points.push_back(vec3(n));
  return points;
}

bool Operands::is_word(std::size_t n, std::string_view word) const {
  if (n >= size() || operands_[n].kind != Operand::Kind::kName) return false;
  const auto is_off = [](std::string_view text) { return text == "off" || text == "none"; };
  return name(n) == word || (is_off(name(n)) && is_off(word));
}

Symbol Operands::symbol(std::size_t n) const {
  if (operands_[n].kind != Operand::Kind::kName) fail(n, "a name is needed here, such as my_shape");
  return operands_[n].index;
}

std::size_t Operands::find_choice(std::size_t n, std::string_view words) const {
  list_.spend(8);
  const std::vector<std::string_view> choices = split_choices(words);
  const std::string number = words[0] <= '9' ? fmt::format("{}", real(n)) : "";
  std::string listed;
  for (std::size_t k = 0; k < choices.size(); ++k) {
    if (is_word(n, choices[k]) || number == choices[k]) return k;
  }
  for (std::size_t k = 0; k < choices.size(); ++k) {
    listed += fmt::format("{}{}", k == 0 ? "" : k + 1 < choices.size() ? ", " : " or ", choices[k]);
  }
  fail(n, "this operand must be " + listed);
}

const std::string& Operands::string(std::size_t n) const {
  if (!is_string(n)) fail(n, "a string in quotes is needed here");
  return program_.strings[operands_[n].index];
}

std::string Operands::text(std::size_t n) const {
  std::string joined;
  for (; n < size(); ++n) {
    if (operands_[n].kind == Operand::Kind::kName && program_.names.value(symbol(n)) == nullptr) {
      fail(n, fmt::format("'{}' is not a defined name; text goes in quotes", name(n)));
    }
    joined += is_string(n) ? string(n) : fmt::format("{:.10g}", real(n) + 0.0);
    list_.spend(is_string(n) ? std::ssize(string(n)) / 8 : 10);
  }
  return joined;
}

Image Operands::picture(std::size_t n) const {
  const std::string& path = string(n);
  if (!read_) fail(n, "this list was assembled without a way to read files");
  try {
    const std::string bytes = read_(path);
    list_.spend(std::ssize(bytes) / 16);
    return decode_png(bytes, path);
  } catch (const InputError& error) {
    // Say it again from the statement, which is where the user can mend it.
    const std::string_view said = error.what();
    constexpr std::string_view kMark = "error: ";
    fail(n,
         fmt::format("cannot load '{}': {}", path, said.substr(said.find(kMark) + kMark.size())));
  }
}

}  // namespace crtsim
