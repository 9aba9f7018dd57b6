#include <fmt/core.h>

#include <memory>

#include "firmware/tektronix/tek_stream.h"
#include "sim/cli/command.h"
#include "sim/files/files.h"

namespace crtsim::cli {

Command import_command() {
  const auto file = std::make_shared<std::string>();
  return {
      .name = "import",
      .summary = "Print a Tektronix 4010 or 4014 stream as a display list",
      .examples = {"crtsim import plot.tek > plot.dl"},
      .options = {{"FILE", "", "What a program sent to the terminal", file.get(), true}},
      .run =
          [file] {
            const ImportedList list = import_tek_stream(read_file(*file), *file);
            for (const std::string& warning : list.warnings) fmt::print(stderr, "{}\n", warning);
            fmt::print("{}", list.source);
            return kSuccess;
          },
  };
}

}  // namespace crtsim::cli
