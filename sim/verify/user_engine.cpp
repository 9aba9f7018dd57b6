#include "sim/verify/user_engine.h"

#include <dlfcn.h>
#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <future>

#include "firmware/source/embedded_file.h"
#include "firmware/source/input_error.h"
#include "sim/files/files.h"
#include "sim/verify/user_design.h"

namespace crtsim {

// Defined by sim/CMakeLists.txt.
EmbeddedFiles engine_wrapper_files();
EmbeddedFiles starter_files();

namespace {

namespace fs = std::filesystem;
using verify::Workshop;

constexpr std::size_t kMaxCachedFiles = 200;

std::string hash_of(const std::string& text) {
  const XXH128_hash_t hash = XXH3_128bits(text.data(), text.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

/// Built files, each named by a hash of all that went into it. Without a writable cache folder
/// everything still works, but is built every time.
class Cache {
 public:
  Cache() {
    const char* const chosen = std::getenv("XDG_CACHE_HOME");
    const char* const home = std::getenv("HOME");
    if (chosen != nullptr && *chosen != 0) {
      folder_ = fs::absolute(chosen) / "crtsim/engines";
    } else if (home != nullptr && *home != 0) {
      folder_ = fs::absolute(home) / ".cache/crtsim/engines";
    }
  }

  /// Copies a file out. It starts with its own hash, so a damaged one is a miss.
  bool fetch(const std::string& name, const fs::path& destination) const {
    std::error_code absent;
    if (!folder_.empty())
      fs::last_write_time(folder_ / name, fs::file_time_type::clock::now(), absent);
    if (folder_.empty() || !fs::is_regular_file(folder_ / name, absent)) return false;
    std::string bytes = read_file(folder_ / name);
    const std::string hash = bytes.substr(0, hash_of("").size());
    bytes.erase(0, hash.size());
    if (hash_of(bytes) != hash) return false;
    write_file(destination, bytes);
    return true;
  }

  void store(const std::string& name, const fs::path& source) const {
    if (folder_.empty()) return;
    try {
      make_folder(folder_);
      const std::string bytes = read_file(source);
      write_file(folder_ / name, hash_of(bytes) + bytes);
      forget_least_used();
    } catch (const std::runtime_error&) {
      fmt::print(stderr, "crtsim: warning: cannot keep the build in {}; set XDG_CACHE_HOME\n",
                 folder_.string());
    }
  }

 private:
  void forget_least_used() const {
    std::vector<std::pair<fs::file_time_type, fs::path>> files;
    std::error_code gone;
    for (const fs::directory_entry& file : fs::directory_iterator(folder_)) {
      files.emplace_back(file.last_write_time(gone), file.path());
    }
    if (files.size() > kMaxCachedFiles) fs::remove(std::ranges::min(files).second, gone);
  }

  fs::path folder_;
};

/// Makes a shared library of a Verilated design, our wrapper and Verilator's run-time library.
class Build {
 public:
  explicit Build(const Workshop& workshop) : workshop_(workshop) {
    std::string root = workshop.run({"verilator", "--getenv", "VERILATOR_ROOT"}).output;
    root.erase(root.find_last_not_of('\n') + 1);
    root.erase(0, root.rfind('\n') + 1);  // Perl complains first about an unknown locale.
    compiler_ = {"g++",
                 "-std=c++20",
                 "-O1",
                 "-w",
                 "-fPIC",
                 "-fvisibility=hidden",
                 "-pthread",
                 "-I.",
                 "-I" + root + "/include",
                 "-I" + root + "/include/vltstd",
                 "-include",
                 "sim/verify/plugin/hooks.h"};
    tools_ =
        workshop.run({"verilator", "--version"}).output + workshop.run({"g++", "--version"}).output;
    for (const std::string& word : compiler_) tools_ += word;
    for (const EmbeddedFile& file : engine_wrapper_files()) {
      make_folder((workshop / file.name).parent_path());
      write_file(workshop / file.name, file.text);
      tools_ += file.text;
    }
  }

  fs::path link(const std::string& model_folder) const {
    std::vector<fs::path> files(fs::directory_iterator(workshop_ / model_folder), {});
    std::ranges::sort(files);
    std::string inputs = tools_;
    std::string includes;
    for (const fs::path& file : files) {
      if (file.extension() == ".cpp" || file.extension() == ".h") inputs += read_file(file);
      if (file.extension() == ".cpp")
        includes += fmt::format("#include \"{}\"\n", file.filename().string());
    }
    const std::string name = hash_of(inputs) + ".so";
    if (cache_.fetch(name, workshop_ / name)) return workshop_ / name;

    fmt::print(stderr, "crtsim: compiling the engine\n");
    write_file(workshop_ / model_folder / "Vuser_all.h", includes);
    std::future<void> runtime = std::async(std::launch::async, [this] { build_runtime(); });
    compile(
        {"-I" + model_folder, "-c", "-xc++", "sim/verify/plugin/engine.cpp.in", "-o", "engine.o"});
    runtime.get();
    compile({"-shared", "-Wl,--no-undefined", "-s", "engine.o", "runtime.o", "-o", name});
    cache_.store(name, workshop_ / name);
    return workshop_ / name;
  }

 private:
  void build_runtime() const {
    const std::string name = hash_of(tools_) + ".o";
    if (cache_.fetch(name, workshop_ / "runtime.o")) return;
    compile({"-c", "-xc++", "sim/verify/plugin/runtime.cpp.in", "-o", "runtime.o"});
    cache_.store(name, workshop_ / "runtime.o");
  }

  void compile(const std::vector<std::string>& arguments) const {
    std::vector<std::string> command = compiler_;
    command.insert(command.end(), arguments.begin(), arguments.end());
    const Workshop::Run run = workshop_.run(command);
    if (!run.succeeded) {
      throw InputError("the Verilated engine does not compile:\n" + run.output.substr(0, 4000));
    }
  }

  const Workshop& workshop_;
  Cache cache_;
  std::vector<std::string> compiler_;
  std::string tools_;  ///< Everything but the design that decides what is built.
};

}  // namespace

std::function<std::unique_ptr<Engine>()> load_user_engine(const std::vector<std::string>& files,
                                                          const std::string& top) {
  const Workshop workshop;
  const verify::UserDesign design = verify::verilate(workshop, files, top);
  fmt::print(stderr, "{}", design.warnings);
  // Never closed, since the engines may live as long as the program.
  void* const library = dlopen(Build(workshop).link(design.folder).c_str(), RTLD_NOW | RTLD_LOCAL);
  void* const symbol = library == nullptr ? nullptr : dlsym(library, "crtsim_make_engine");
  if (symbol == nullptr) {
    throw InputError(
        fmt::format("cannot load the engine: {}; TMPDIR must allow programs to run", dlerror()));
  }
  return
      [make = reinterpret_cast<Engine* (*)()>(symbol)] { return std::unique_ptr<Engine>(make()); };
}

std::string_view starter_engine() { return starter_files()[0].text; }

}  // namespace crtsim
