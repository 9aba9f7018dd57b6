#include <fmt/core.h>
#include <gtest/gtest.h>

#include "firmware/assembler/assembler.h"
#include "firmware/assembler/statements.h"
#include "firmware/isa/opcode_table.h"
#include "sim/files/files.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {
namespace {

/// The pages about lists, without the backslashes that a table needs before a bar.
std::string manual() {
  std::string text;
  for (const char* page : {"docs/language.md", "docs/graphics.md", "docs/instruction-set.md"}) {
    text += read_file(source_path(page));
  }
  for (auto at = text.find("\\|"); at != std::string::npos; at = text.find("\\|", at)) {
    text.erase(at, 1);
  }
  return text;
}

TEST(ListManual, GivesEveryStatementWithItsOperands) {
  const std::string text = manual();
  for (const StatementInfo& row : statement_table()) {
    const std::string usage = "`" + row.name + (row.usage.empty() ? "" : " ") + row.usage + "`";
    EXPECT_NE(text.find(usage), std::string::npos) << usage;
  }
}

TEST(ListManual, GivesEveryOpcodeItsNumber) {
  const std::string text = manual();
  for (const OpcodeInfo& info : opcode_table()) {
    const std::string row =
        fmt::format("| {:02X} | `{}` |", static_cast<int>(info.opcode), info.mnemonic);
    EXPECT_NE(text.find(row), std::string::npos) << row;
  }
}

TEST(ListManual, ItsListsAssembleWithoutWarnings) {
  const std::string text = manual();
  const std::string fence = "```dl\n";
  int lists = 0;
  for (auto at = text.find(fence); at != std::string::npos; at = text.find(fence, at), ++lists) {
    at += fence.size();
    const std::string source = text.substr(at, text.find("```", at) - at);
    EXPECT_EQ(assemble(source, "manual", {}).warnings, std::vector<std::string>{}) << source;
  }
  EXPECT_GT(lists, 0);
}

}  // namespace
}  // namespace crtsim::test
