#include "sim/verify/user_design.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <sstream>

#include "firmware/source/input_error.h"
#include "firmware/source/text.h"
#include "sim/files/files.h"

namespace crtsim::verify {
namespace {

struct Port {
  std::string direction;
  int bits = 1;

  bool operator==(const Port&) const = default;
  std::string to_string() const { return fmt::format("a {}-bit {}", bits, direction); }
};

const std::vector<std::pair<std::string, Port>>& right_ports() {
  static const std::vector<std::pair<std::string, Port>> ports = {
      {"clk_i", {"input"}},         {"rst_ni", {"input"}},   {"cmd_valid_i", {"input"}},
      {"cmd_ready_o", {"output"}},  {"x0_i", {"input", 16}}, {"y0_i", {"input", 16}},
      {"x1_i", {"input", 16}},      {"y1_i", {"input", 16}}, {"pixel_valid_o", {"output"}},
      {"pixel_ready_i", {"input"}}, {"x_o", {"output", 16}}, {"y_o", {"output", 16}},
      {"last_o", {"output"}}};
  return ports;
}

std::string port_list() {
  std::string text = "A line engine has these ports (`crtsim verify --starter` prints a skeleton):";
  for (const auto& [name, port] : right_ports()) {
    text += fmt::format("\n  {:<6} {:<13} {}", port.direction, port.bits > 1 ? "signed [15:0]" : "",
                        name);
  }
  return text;
}

/// Reads the lines such as "VL_IN16(&x0_i,15,0);" in the model's header.
std::map<std::string, Port> declared_ports(const std::string& header) {
  std::map<std::string, Port> ports;
  std::istringstream lines(header);
  for (std::string line; std::getline(lines, line);) {
    std::ranges::replace_if(
        line, [](char c) { return c == '(' || c == '&' || c == ',' || c == ')'; }, ' ');
    std::istringstream words(line);
    std::string kind;
    std::string name;
    int high = 0;
    int low = 0;
    if (!(words >> kind >> name >> high >> low) || !kind.starts_with("VL_")) continue;
    const char* const input = kind.starts_with("VL_INOUT") ? "inout" : "input";
    ports[name] = {kind.starts_with("VL_OUT") ? "output" : input, high - low + 1};
  }
  return ports;
}

/// What is wrong with the ports, a line for each fault. Extra outputs are harmless.
std::string port_faults(std::map<std::string, Port> ports) {
  std::string faults;
  for (const auto& [name, right] : right_ports()) {
    const auto found = ports.extract(name);
    if (!found) {
      faults += fmt::format("  {} is missing\n", name);
    } else if (found.mapped() != right) {
      faults += fmt::format("  {} is {} and should be {}\n", name, found.mapped().to_string(),
                            right.to_string());
    }
  }
  for (const auto& [name, port] : ports) {
    if (port.direction != "output")
      faults += fmt::format("  {} is an input that nothing drives\n", name);
  }
  return faults;
}

void replace_all(std::string& text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

std::string extension_of(const std::filesystem::path& file) {
  return lower_case(file.extension().string());
}

struct Source {
  std::filesystem::path path;
  std::string text;
};

/// Each file once. Packages go first, as Verilator needs and a wildcard does not give.
std::vector<Source> read_sources(const std::vector<std::string>& files) {
  std::vector<Source> sources;
  for (const std::string& file : files) {
    std::string text = decode_text(read_file(file), file);
    const auto is_same = [&](const Source& other) {
      std::error_code is_pipe;
      return equivalent(other.path, file, is_pipe);
    };
    if (std::ranges::none_of(sources, is_same)) sources.push_back({file, std::move(text)});
  }
  std::ranges::stable_partition(sources, [](const Source& source) {
    return source.text.find("endpackage") != std::string::npos;
  });
  return sources;
}

/// Copies to `decoded` those sources in `folder` that are not plain UTF-8, as they should read.
void decode_sources(const std::filesystem::path& folder, const std::filesystem::path& decoded) {
  constexpr std::array kExtensions = {".v", ".sv", ".vh", ".svh"};
  make_folder(decoded);
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
    const std::filesystem::path& file = entry.path();
    if (std::ranges::count(kExtensions, extension_of(file)) == 0) continue;
    if (!entry.is_regular_file(unreadable)) continue;
    try {
      const std::string bytes = read_file(file);
      const std::string text = decode_text(bytes, file.string());
      if (text != bytes) write_file(decoded / file.filename(), text);
    } catch (const InputError&) {
      continue;  // It may be no part of the design. If it is, Verilator will complain.
    }
  }
}

/// Runs Verilator on copies of the user's files, which have plain names and are plain UTF-8.
class Verilation {
 public:
  struct Attempt {
    std::string top;
    UserDesign design;
    bool compiled = false;
    std::string port_faults;

    bool fits() const { return compiled && port_faults.empty(); }
  };

  Verilation(const Workshop& workshop, const std::vector<std::string>& files)
      : workshop_(workshop) {
    write_file(workshop / "probes.vlt",
               "`verilator_config\npublic_flat_rd -module \"*\" -var \"*\"\n");
    std::size_t number = 0;
    for (const Source& source : read_sources(files)) add(source, number++);
  }

  /// Makes a second try for each of the usual reasons that a good engine fails the first.
  Attempt attempt(const std::string& top) {
    std::vector<std::string> flags;
    Attempt first = run(top, flags);
    if (!first.compiled) {
      // Plain Verilog may use `bit`, `final` or `logic` as a name.
      flags = {"+1364-2005ext+v"};
      Attempt as_verilog = run(top, flags);
      if (!as_verilog.compiled) return first;
      first = std::move(as_verilog);
    }
    if (first.port_faults.find("-bit") == std::string::npos) return first;
    flags.emplace_back("-GCoordWidth=16");
    Attempt widened = run(top, flags);
    return widened.compiled ? widened : first;
  }

  /// The names of the modules in the files.
  std::vector<std::string> modules() const {
    std::vector<std::string> command = {"verilator", "-E", "-P"};
    command.insert(command.end(), sources_.begin(), sources_.end());
    std::string text = workshop_.run(command).output;
    std::ranges::replace_if(
        text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, ' ');
    std::istringstream words(text);
    std::vector<std::string> names;
    for (std::string word; words >> word;) {
      if (word == "module" && words >> word) names.push_back(word);
    }
    return names;
  }

 private:
  void add(const Source& source, std::size_t number) {
    const std::filesystem::path& file = source.path;
    const std::string extension = extension_of(file);
    if (extension == ".vhd" || extension == ".vhdl") {
      throw InputError({file.string()},
                       "Verilator reads no VHDL; convert it with `ghdl synth --out=verilog`");
    }
    std::string name = file.filename();
    std::ranges::replace_if(
        name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '.'; }, '_');
    // A ".v" file is tried as both languages, so a file of unknown kind becomes one.
    const std::string kind = extension == ".sv" || extension == ".vlt" ? extension : ".v";
    if (!name.ends_with(kind)) name += kind;
    const std::string copy = fmt::format("crtsim_copy{}/{}", number, name);
    make_folder((workshop_ / copy).parent_path());
    write_file(workshop_ / copy, source.text + "\n");

    // Includes, and modules that are in no file given, are looked for beside each file.
    const std::filesystem::path folder = std::filesystem::absolute(file).parent_path();
    const std::string decoded = fmt::format("crtsim_decoded{}", number);
    const std::string beside = fmt::format("crtsim_beside{}", number);
    decode_sources(folder, workshop_ / decoded);
    std::filesystem::create_directory_symlink(folder, workshop_ / beside);
    for (const std::string& place : {decoded, beside}) {
      sources_.push_back("-I" + place);
      real_names_.emplace_back(place + "/", (file.parent_path() / "").string());
    }
    sources_.push_back(copy);
    real_names_.emplace_back(copy, file.string());
  }

  Attempt run(const std::string& top, const std::vector<std::string>& flags) {
    const std::string folder = fmt::format("model{}", runs_++);
    std::vector<std::string> command = {"verilator",
                                        "--cc",
                                        "-O3",
                                        "--prefix",
                                        "Vuser",
                                        "--Mdir",
                                        folder,
                                        "--no-timing",
                                        "--timescale",
                                        "1ns/1ps",
                                        "-Wall",
                                        "-Wno-fatal",
                                        "-Wno-DECLFILENAME",
                                        "-Wno-BLKANDNBLK",
                                        "probes.vlt"};
    if (!top.empty()) command.insert(command.end(), {"--top-module", top});
    command.insert(command.end(), flags.begin(), flags.end());
    command.insert(command.end(), sources_.begin(), sources_.end());
    Workshop::Run verilator = workshop_.run(command);
    for (const auto& [ours, theirs] : real_names_) replace_all(verilator.output, ours, theirs);

    Attempt result = {top, {folder, verilator.output}, verilator.succeeded, ""};
    if (!result.compiled) return result;
    result.port_faults = port_faults(declared_ports(read_file(workshop_ / folder / "Vuser.h")));
    if (verilator.output.find("%Warning-MULTITOP") != std::string::npos) {
      result.port_faults += "  there are several top modules\n";
    }
    return result;
  }

  const Workshop& workshop_;
  std::vector<std::string> sources_;
  std::vector<std::pair<std::string, std::string>> real_names_;
  int runs_ = 0;
};

/// Verilator's first error in our form, "file:line:column: error: ...", then all that it said.
[[noreturn]] void refuse_source(const std::string& file, const std::string& output) {
  SourceLocation where = {file};
  const std::size_t error = output.find("%Error");
  const std::size_t start = error == std::string::npos ? error : output.find(": ", error);
  if (start == std::string::npos) throw InputError(where, "Verilator failed:\n" + output);
  std::string message = output.substr(start + 2);
  message.erase(message.find_last_not_of('\n') + 1);
  const std::size_t first_line = message.find('\n');
  for (std::size_t colon = message.find(':'); colon < first_line;
       colon = message.find(':', colon + 1)) {
    std::istringstream place(message.substr(colon, 32));
    std::array<char, 3> marks = {};
    SourceLocation found = {message.substr(0, colon)};
    if (place >> marks[0] >> found.line >> marks[1] >> found.column >> marks[2] &&
        marks == std::array{':', ':', ':'}) {
      throw InputError(found, message.substr(colon + static_cast<std::size_t>(place.tellg()) + 1));
    }
  }
  throw InputError(where, message);
}

[[noreturn]] void refuse(const std::string& file, const Verilation::Attempt& attempt) {
  if (!attempt.compiled) refuse_source(file, attempt.design.warnings);
  throw InputError({file},
                   fmt::format("{} has the wrong ports:\n{}{}",
                               attempt.top.empty() ? "the top module" : "module " + attempt.top,
                               attempt.port_faults, port_list()));
}

std::string joined(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return text;
}

}  // namespace

UserDesign verilate(const Workshop& workshop, const std::vector<std::string>& files,
                    const std::string& top) {
  if (files.empty()) throw InputError("no source file for the engine; give one with --engine");
  Verilation verilation(workshop, files);
  Verilation::Attempt closest = verilation.attempt(top);
  if (closest.fits()) return closest.design;

  const std::vector<std::string> modules = verilation.modules();
  if (modules.empty() && closest.design.warnings.find("No top level") != std::string::npos) {
    throw InputError({files[0]}, "there is no module here. " + port_list());
  }
  if (!top.empty() && !modules.empty() && !closest.compiled &&
      std::ranges::find(modules, top) == modules.end()) {
    throw InputError({files[0]}, fmt::format("there is no module {} for --top; there are: {}", top,
                                             joined(modules)));
  }
  constexpr std::size_t kMaxModulesToTry = 16;
  if (!top.empty() || modules.size() < 2 || modules.size() > kMaxModulesToTry)
    refuse(files[0], closest);

  // The engine may be beside other modules, or under its own test bench.
  std::vector<std::string> fitting;
  for (const std::string& module : modules) {
    Verilation::Attempt attempt = verilation.attempt(module);
    if (attempt.fits()) fitting.push_back(module);
    if (attempt.compiled && closest.compiled
            ? attempt.port_faults.size() < closest.port_faults.size()
            : attempt.fits()) {
      closest = std::move(attempt);
    }
  }
  if (fitting.empty()) refuse(files[0], closest);
  if (fitting.size() > 1) {
    throw InputError(
        {files[0]},
        fmt::format("several modules have a line engine's ports: {}; choose one with --top",
                    joined(fitting)));
  }
  return closest.design;
}

}  // namespace crtsim::verify
