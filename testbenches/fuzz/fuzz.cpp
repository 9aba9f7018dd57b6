// libFuzzer's entry, for every parser that we wrote. CRTSIM_FUZZ names the one to run. Any input
// must give a result or an InputError; a result must also survive what comes next.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

#include "firmware/assembler/assembler.h"
#include "firmware/assembler/disassembler.h"
#include "firmware/isa/list_file.h"
#include "firmware/tektronix/tek_stream.h"
#include "sim/capture/capture.h"
#include "sim/machine/keys.h"
#include "sim/machine/machine_file.h"
#include "sim/machine/quantity.h"
#include "sim/report/timing_figures.h"
#include "sim/run/simulation.h"

namespace crtsim {
namespace {

void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", what);
  std::abort();
}

MachineDescription small_machine() {
  MachineDescription machine;
  machine.mode = "25 64 68 76 80 48 49 51 52";
  return machine;
}

void run_briefly(const MachineDescription& machine, const DisplayList& list) {
  Simulation simulation(configure(machine, list), list);
  simulation.run_frame();
  simulation.run_frame();
}

void round_trip(const DisplayList& list) {
  constexpr std::size_t kMostWords = 10'000;
  if (list.words.size() > kMostWords) return;
  try {
    std::vector<std::uint32_t> again = assemble(disassemble(list), "again.dl", list.target).words;
    // The assembler may add the halt that the end of a list stands for.
    if (again.size() == list.words.size() + 1 &&
        again.back() == static_cast<std::uint32_t>(Opcode::kHalt))
      again.pop_back();
    require(again == list.words, "the disassembly gives other words");
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

void source(const std::string& bytes) {
  const DisplayList list = assemble(bytes, "fuzz.dl", configure(small_machine()).target());
  require(decode_list_file(encode_list_file(list), "").words == list.words, "the file loses words");
  round_trip(list);
  run_briefly(small_machine(), list);
}

void list_file(const std::string& bytes) { round_trip(decode_list_file(bytes, "fuzz.dlb")); }

/// The processor is the parser here: it decodes whatever is in its memory.
void words(const std::string& bytes) {
  DisplayList list;
  list.target = configure(small_machine()).target();
  list.words.resize(bytes.size() / sizeof(std::uint32_t));
  bytes.copy(reinterpret_cast<char*>(list.words.data()), list.words.size() * sizeof(std::uint32_t));
  round_trip(list);
  run_briefly(small_machine(), list);
}

void run_if_small(const MachineDescription& machine) {
  constexpr double kMostClocks = 50'000;
  const MachineConfig config = configure(machine);
  const double seconds = config.mode().pixel_clock.seconds(config.mode().frame_cycles());
  const Hertz fastest =
      std::max({config.mode().pixel_clock, config.memory.clock, config.processor.clock});
  if (seconds * static_cast<double>(fastest.value) > kMostClocks ||
      static_cast<double>(config.memory.words) > kMostClocks) {
    return;
  }
  run_briefly(machine, assemble(machine.text ? "print 0 0 \"a\"" : "rop xor; line 0 0 99 40", "",
                                config.target()));
}

void mode(const std::string& text) {
  answer_timing({text});
  MachineDescription machine;
  set_key(machine, "mode", text);
  run_if_small(machine);
}

void machine_file(const std::string& bytes) { run_if_small(parse_machine(bytes, "fuzz.toml")); }

void tektronix(const std::string& bytes) {
  const std::string list = import_tek_stream(bytes, "fuzz.tek").source;
  try {
    assemble(list, "imported.dl", {});
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

/// The monitor writes its report in the folder that CRTSIM_FUZZ_OUT names.
void vcd(const std::string& bytes) {
  const char* const out = std::getenv("CRTSIM_FUZZ_OUT");
  require(out != nullptr, "CRTSIM_FUZZ_OUT must name a folder");
  CaptureRequest request;
  request.options.out = out;
  request.options.dump = Dump::kNone;
  request.options.screen = false;
  monitor_vcd(bytes, request);
}

}  // namespace
}  // namespace crtsim

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace crtsim;
  static const std::map<std::string, void (*)(const std::string&)> parsers = {
      {"source", source},        {"list", list_file},      {"words", words}, {"mode", mode},
      {"machine", machine_file}, {"tektronix", tektronix}, {"vcd", vcd},
  };
  static const char* const name = std::getenv("CRTSIM_FUZZ");
  require(name != nullptr && parsers.contains(name), "CRTSIM_FUZZ must name a parser");
  try {
    parsers.at(name)({reinterpret_cast<const char*>(data), size});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
