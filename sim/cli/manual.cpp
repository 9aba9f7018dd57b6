#include "sim/cli/manual.h"

#include <fmt/core.h>

#include "models/timing/standard_modes.h"
#include "sim/machine/keys.h"
#include "sim/machine/machine_file.h"
#include "sim/machine/quantity.h"
#include "sim/steps/algorithms.h"

namespace crtsim::cli {
namespace {

/// Text that roff prints as it is.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '\n':
        escaped += "\n.br\n\\&";
        break;
      default:
        escaped += c;
    }
  }
  return escaped;
}

std::string man_section(const Command& command) {
  std::string usage = "crtsim " + command.name;
  std::string options;
  for (const Option& option : command.options) {
    if (!option.name.starts_with('-')) {
      usage += option.required ? " " + option.name : " [" + option.name + "]";
    }
    options += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.name),
                           roff(option.value_name), roff(option.help));
  }
  std::string examples;
  for (const std::string& example : command.examples) examples += roff(example) + "\n.br\n";
  return fmt::format(".SS \"{}\"\n{}.\n{}.PP\n.RS\n{}.RE\n", roff(usage), roff(command.summary),
                     options, examples);
}

/// The words that may follow a flag or a command, or none if that is a file or free text.
std::string values_of(const Option& option) {
  std::string words;
  for (const std::string& choice : option.choices) words += " " + choice;
  if (option.value_name.starts_with("KEY=")) {
    for (const Key& key : machine_keys()) words += " " + key.name + "=";
  } else if (option.name == "--machine") {
    for (const Preset& preset : machine_presets()) words += " " + preset.name;
  } else if (option.name == "--mode" || option.name == "MODE") {
    for (const StandardMode& standard : standard_modes()) {
      if (!standard.name.starts_with("dmt:")) words += " " + standard.name;
    }
  } else if (option.name == "ALGORITHM") {
    for (const StepAlgorithm& algorithm : step_algorithms()) {
      words += fmt::format(" {}", algorithm.name);
    }
  }
  return words;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = R"(.TH CRTSIM 1
.nh
.ad l
.SH NAME
crtsim \- cycle-level simulator of CRT and raster display hardware
.SH SYNOPSIS
.B crtsim
.I command
.RI [ options ]
.SH DESCRIPTION
A display processor runs a display list.
Verilated RTL engines scan-convert it into frame memory,
and a video controller scans that out through a lookup table and a DAC to a monitor.
Results go to standard output and to a folder, and messages to standard error.
.SH COMMANDS
)";
  for (const Command& command : commands) page += man_section(command);
  page += ".SH MACHINE KEYS\n";
  for (const Key& key : machine_keys()) {
    page += fmt::format(".TP\n.B {}\n{}\n", roff(key.name),
                        roff(fmt::format("{}.\nTakes {}; the default is {}.", key.help, key.accepts,
                                         to_string(key.get({})))));
  }
  return page + R"(.SH EXIT STATUS
0 for success, 1 if a check failed, 2 for bad input or usage, and 130 after an interrupt.
.SH FILES
Under the installation's prefix,
.I share/crtsim/examples
has display lists and
.I share/doc/crtsim
the manual.
)";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string after;
  std::string flags;
  for (const Command& command : commands) {
    names += command.name + " ";
    std::string all = "--help";
    for (const Option& option : command.options) {
      const bool is_flag = option.name.starts_with('-');
      const std::string name = is_flag ? split(option.name, ",").back() : command.name;
      if (is_flag) all += " " + name;
      if (const std::string values = values_of(option); !values.empty()) {
        after += fmt::format("    '{} {}') words='{}' ;;\n", command.name, name, values.substr(1));
      }
    }
    flags += fmt::format("    '{} -'*) words='{}' ;;\n", command.name, all);
  }
  return fmt::format(R"(# shellcheck shell=bash
_crtsim() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}  esac
  case "${{COMP_WORDS[1]}} $word" in
{}  esac
  ((COMP_CWORD > 1)) || words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  [[ ${{COMPREPLY[0]:-}} != *= ]] || compopt -o nospace 2>/dev/null
}}
complete -o default -F _crtsim crtsim
)",
                     after, flags, names);
}

}  // namespace crtsim::cli
