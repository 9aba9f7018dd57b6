#include "sim/machine/machine_file.h"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

#include "firmware/source/embedded_file.h"
#include "firmware/source/nearest.h"
#include "firmware/source/text.h"
#include "sim/files/files.h"
#include "sim/machine/keys.h"
#include "sim/machine/quantity.h"

namespace crtsim {

EmbeddedFiles preset_files();

namespace {

/// Also keeps the depth of dotted keys within what the TOML parser's stack can take.
constexpr std::size_t kMaxLineBytes = 1000;

std::string toml_string(std::string_view text) {
  std::ostringstream out;
  out << toml::toml_formatter(toml::value<std::string>(std::string(text)),
                              toml::format_flags::allow_unicode_strings);
  return out.str();
}

/// TOML refuses `kind = dram`, `bpp = 08` and `text = TRUE`, which can mean only one thing. In
/// quotes they reach the key, which reads them as it does on the command line.
std::string with_values_quoted(const std::string& text, const std::string& name) {
  std::string result;
  std::istringstream lines(text);
  int number = 1;
  for (std::string line; std::getline(lines, line); result += line + "\n", ++number) {
    const std::size_t comment = std::min(line.find('#'), line.size());
    if (comment > kMaxLineBytes) {
      throw InputError({name, number, 1},
                       fmt::format("this line is over {} bytes; a machine file has a short "
                                   "`key = value` on each",
                                   kMaxLineBytes));
    }
    const std::size_t equals = line.find('=');
    if (equals >= comment) continue;
    const std::size_t start = line.find_first_not_of(" \t", equals + 1);
    if (start >= comment || std::string_view("\"'[{").find(line[start]) != std::string::npos) {
      continue;
    }
    const std::size_t length = line.find_last_not_of(" \t", comment - 1) + 1 - start;
    line.replace(start, length, toml_string(line.substr(start, length)));
  }
  return result;
}

class TableReader {
 public:
  explicit TableReader(std::string name) : name_(std::move(name)) {}

  SourceLocation locate(const toml::source_region& region) const {
    return {name_, static_cast<int>(region.begin.line), static_cast<int>(region.begin.column)};
  }

  void read(const toml::table& table, const std::string& prefix, MachineDescription& machine) {
    for (const auto& [part, node] : table) {
      const std::string name = prefix + std::string(part.str());
      if (const toml::table* inner = node.as_table()) {
        read(*inner, name + ".", machine);
        continue;
      }
      const Key& key = find_key(name, locate(part.source()));
      if (!seen_.insert(key.name).second) {
        throw InputError(locate(part.source()), key.name + " is set twice; keep one");
      }
      set_key(machine, key.name, text_of(node, key), locate(node.source()));
    }
  }

 private:
  std::string text_of(const toml::node& node, const Key& key) const {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* whole = node.as_integer()) return to_string(whole->get());
    if (const auto* real = node.as_floating_point()) return to_string(real->get());
    if (const auto* truth = node.as_boolean()) return to_string(truth->get());
    throw InputError(locate(node.source()),
                     fmt::format("{} takes one value: {}", key.name, key.accepts));
  }

  std::string name_;
  std::set<std::string> seen_;
};

}  // namespace

std::vector<Preset> machine_presets() {
  std::vector<Preset> presets;
  for (const EmbeddedFile& file : preset_files()) {
    presets.push_back({std::filesystem::path(file.name).stem().string(), file.text});
  }
  return presets;
}

MachineDescription parse_machine(std::string_view bytes, const std::string& name) {
  const std::string text = with_values_quoted(plain_punctuation(decode_text(bytes, name)), name);
  TableReader reader(name);
  MachineDescription machine;
  try {
    reader.read(toml::parse(text), "", machine);
  } catch (const toml::parse_error& error) {
    throw InputError(reader.locate(error.source()),
                     fmt::format("this is not TOML ({}); write `[section]` or `key = value`",
                                 error.description()));
  }
  return machine;
}

MachineDescription load_machine(const std::string& name_or_path) {
  const std::string word = plain_word(name_or_path);
  if (word.empty() || word == "default") return {};
  std::string all = "default";
  std::vector<std::string> names = {all};
  for (const Preset& preset : machine_presets()) {
    if (preset.name == word) return parse_machine(preset.text, preset.name);
    names.push_back(preset.name);
    all += ", " + preset.name;
  }
  std::error_code ignored;
  if (word.find_first_of("./") == std::string::npos &&
      !std::filesystem::exists(name_or_path, ignored)) {
    throw InputError(fmt::format("there is no machine '{}'; give a .toml file or one of {}{}",
                                 name_or_path, all, suggestion(word, names)));
  }
  return parse_machine(read_file(name_or_path), name_or_path);
}

std::string to_machine_file(const MachineDescription& machine) {
  std::string text;
  std::string section;
  for (const Key& key : machine_keys()) {
    const std::size_t leaf = key.name.find('.') + 1;  // 0 if there is no dot.
    if (leaf > 0 && key.name.substr(0, leaf - 1) != section) {
      section = key.name.substr(0, leaf - 1);
      text += fmt::format("\n[{}]\n", section);
    }
    const KeyValue value = key.get(machine);
    text += fmt::format("# {}.\n{} = {}  # {}\n", key.help, key.name.substr(leaf),
                        std::holds_alternative<std::string>(value) ? toml_string(to_string(value))
                                                                   : to_string(value),
                        key.accepts);
  }
  return text;
}

}  // namespace crtsim
