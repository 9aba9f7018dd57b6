#pragma once

// The kinds of Key, each bound to a field of the description. A field may be an optional, and then
// the key also takes "auto".

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <utility>

#include "sim/machine/keys.h"
#include "sim/machine/quantity.h"

namespace crtsim::key_kinds {

template <typename Field>
struct Unwrapped {
  using Type = Field;
};
template <typename Value>
struct Unwrapped<std::optional<Value>> {
  using Type = Value;
};

/// `read` gives an optional value for a word, and `show` a KeyValue for a value.
template <typename Field, typename Read, typename Show>
Key bound(std::string name, Field MachineDescription::* field, std::string help,
          std::string accepts, const Read& read, const Show& show) {
  static constexpr bool kHasAuto = !std::is_same_v<Field, typename Unwrapped<Field>::Type>;
  return {std::move(name), std::move(help), kHasAuto ? accepts + ", or auto" : std::move(accepts),
          [=](MachineDescription& machine, const std::string& text) {
            const std::string word = plain_word(text);
            const auto value = read(word);
            if (!value && !(kHasAuto && word == "auto")) return false;
            if constexpr (kHasAuto) {
              machine.*field = value;
            } else {
              machine.*field = *value;
            }
            return true;
          },
          [=](const MachineDescription& machine) -> KeyValue {
            const Field& value = machine.*field;
            if constexpr (kHasAuto) {
              return value ? KeyValue(show(*value)) : KeyValue("auto");
            } else {
              return show(value);
            }
          }};
}

/// "a, b or c"
inline std::string one_of(const std::vector<std::string>& words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    text += (i == 0 ? "" : i + 1 == words.size() ? " or " : ", ") + words[i];
  }
  return text;
}

/// A whole or a real number, as the field is, from `least` to `most`.
template <typename Field>
Key number(std::string name, Field MachineDescription::* field, double least, double most,
           std::string help) {
  using Value = typename Unwrapped<Field>::Type;
  static constexpr bool kWhole = std::is_integral_v<Value>;
  return bound(
      std::move(name), field, std::move(help),
      fmt::format("a {}number from {} to {}", kWhole ? "whole " : "", least, most),
      [=](const std::string& word) -> std::optional<Value> {
        const auto value = parse_number(word);
        if (!value || *value < least || *value > most) return {};
        if (kWhole && *value != std::floor(*value)) return {};
        return static_cast<Value>(*value);
      },
      [](Value value) { return std::conditional_t<kWhole, std::int64_t, double>{value}; });
}

/// One of a few whole numbers.
template <typename Field>
Key listed(std::string name, Field MachineDescription::* field, const std::vector<int>& values,
           std::string help) {
  std::vector<std::string> words(values.size());
  std::ranges::transform(values, words.begin(), [](int value) { return std::to_string(value); });
  return bound(
      std::move(name), field, std::move(help), one_of(words),
      [=](const std::string& word) -> std::optional<int> {
        const auto found = std::ranges::find(values, parse_number(word));
        return found == values.end() ? std::nullopt : std::optional(*found);
      },
      [](int value) { return std::int64_t{value}; });
}

/// An enum, by the lower-case names of its values in order.
template <typename Field>
Key choice(std::string name, Field MachineDescription::* field,
           const std::vector<std::string>& words, std::string help) {
  using Value = typename Unwrapped<Field>::Type;
  return bound(
      std::move(name), field, std::move(help), one_of(words),
      [=](std::string word) -> std::optional<Value> {
        std::ranges::replace(word, '_', '-');
        const auto found = std::ranges::find(words, word);
        if (found == words.end()) return {};
        return static_cast<Value>(found - words.begin());
      },
      [=](Value value) { return words[static_cast<std::size_t>(value)]; });
}

template <typename Field>
Key flag(std::string name, Field MachineDescription::* field, std::string help) {
  return bound(
      std::move(name), field, std::move(help), "true or false",
      [](const std::string& word) -> std::optional<bool> {
        if (word == "true" || word == "on" || word == "yes" || word == "1") return true;
        if (word == "false" || word == "off" || word == "no" || word == "0") return false;
        return {};
      },
      [](bool value) { return value; });
}

}  // namespace crtsim::key_kinds
