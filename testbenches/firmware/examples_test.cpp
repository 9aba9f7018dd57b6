#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "sim/files/files.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {
namespace {

/// Each command of the gallery, without `crtsim run firmware/examples/`.
std::vector<std::string> gallery_commands() {
  constexpr std::string_view kStart = "`crtsim run firmware/examples/";
  std::vector<std::string> commands;
  std::istringstream page(read_file(source_path("docs/gallery.md")));
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with(kStart)) continue;
    commands.push_back(line.substr(kStart.size(), line.find('`', 1) - kStart.size()));
  }
  return commands;
}

TEST(Gallery, EveryCommandGivesItsGoldenFrame) {
  const std::vector<std::string> commands = gallery_commands();
  ASSERT_GE(commands.size(), 10);
  for (const std::string& command : commands) {
    const Outcome outcome = Shell().run(fmt::format(
        R"(crtsim run "$SOURCE"/firmware/examples/{} --expect "$SOURCE"/testbenches/golden/{}.png)",
        command, command.substr(0, command.find('.'))));
    EXPECT_EQ(outcome.status, 0) << command << "\n" << outcome.out << outcome.err;
    EXPECT_THAT(outcome.err, testing::Not(testing::HasSubstr("warning"))) << command;
  }
}

TEST(Gallery, TheSpinningSolidTearsOnlyWithOneBuffer) {
  const std::string run = "crtsim run \"$SOURCE\"/firmware/examples/spinning_solid.dl --frames 6";
  const auto whole = testing::HasSubstr("\"torn_frames\": 0");
  const Shell shell;
  ASSERT_EQ(shell.run(run).status, 0);
  EXPECT_THAT(shell.read("out/report.json"), whole);
  ASSERT_EQ(shell.run(run + " --set framebuffer.buffers=1").status, 0);
  EXPECT_THAT(shell.read("out/report.json"), testing::Not(whole));
}

}  // namespace
}  // namespace crtsim::test
