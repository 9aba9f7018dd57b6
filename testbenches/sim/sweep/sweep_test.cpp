#include <gtest/gtest.h>

#include <algorithm>

#include "sim/files/escape.h"
#include "sim/machine/quantity.h"
#include "testbenches/harness/shell.h"

namespace crtsim::test {
namespace {

class Sweep : public testing::Test, public Shell {
 protected:
  Sweep() { write("a.dl", "clear 1\n"); }

  /// Only for columns before any that holds a comma.
  std::vector<std::string> column(const std::string& name,
                                  const std::string& folder = "out") const {
    const std::string command = "awk -F, 'NR == 1 { while ($++c != \"" + name +
                                "\" && c <= NF); next } { print $c }' " + folder + "/sweep.csv";
    return split(run(command).out, "\n");
  }

  using Words = std::vector<std::string>;
};

TEST_F(Sweep, RunsTheProductAndPlotsIt) {
  const Outcome outcome =
      run("crtsim sweep a.dl --vary memory.bus_bits=16,32,64 --vary framebuffer.bpp=1,8");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(column("memory.bus_bits"), (Words{"16", "16", "32", "32", "64", "64"}));
  // 640 * 480 * bpp / bus_bits
  EXPECT_EQ(column("memory.processor_cycles"),
            (Words{"19200", "153600", "9600", "76800", "4800", "38400"}));
  EXPECT_EQ(run("xmllint --noout out/*.svg").status, 0);
  const std::string plot = read("out/drawing_ms.svg");
  for (const char* label : {">memory.bus_bits<", ">framebuffer.bpp=8<", ">64<", ">ms, "}) {
    EXPECT_NE(plot.find(label), std::string::npos) << label;
  }
}

TEST_F(Sweep, LeavesEmptyWhatADisplayDoesNotHave) {
  write("a.dl", "line 0 0 639 0\n");
  ASSERT_EQ(run("crtsim sweep a.dl --vary display=raster,vector").status, 0);
  EXPECT_EQ(column("video_percent"), Words{"18.285714"});  // 76,800 of 420,000, and nothing.
  EXPECT_EQ(column("processor.instructions"), (Words{"2", "2"}));
}

TEST_F(Sweep, MeasuresFlickerWithTheScreen) {
  write("a.dl", "clear 15\n");
  ASSERT_EQ(run("crtsim sweep a.dl --vary monitor.phosphor=p1 --screen --frames 20").status, 0);
  // 100 tanh(T / 2 tau), with T = 16.683 ms and tau = 24 ms / ln 10.
  EXPECT_NEAR(std::stod(column("monitor.flicker_percent").at(0)), 66.4, 0.2);
  EXPECT_TRUE(exists("out/flicker_percent.svg"));
  run("crtsim sweep a.dl --vary monitor.phosphor=p1");
  EXPECT_FALSE(exists("out/flicker_percent.svg"));
}

TEST_F(Sweep, AFailingPointIsARowThatSaysWhy) {
  write("late.dl", "wait_line 300\n");
  const Outcome outcome = run("crtsim sweep late.dl --vary 'mode=ega,cga,=<b>&'");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(column("status"), (Words{"ok", "failed", "failed"}));
  EXPECT_EQ(column("mode")[2], "'=<b>&");
  EXPECT_NE(read("out/sweep.csv").find("there is no such mode"), std::string::npos);
  EXPECT_EQ(run("xmllint --noout out/*.svg").status, 0);

  EXPECT_EQ(run("crtsim sweep a.dl --vary memory.knd=dram").status, 2);
  EXPECT_EQ(run("crtsim sweep missing.dl --vary memory.kind=dram,vram").status, 2);
  EXPECT_EQ(run("crtsim sweep a.dl --vary dac.bits=1 --vary dac.bits=2").status, 2);
}

TEST_F(Sweep, ResumesAfterAKillWithoutRedoingOrLosingPoints) {
  const std::string sweep = "crtsim sweep a.dl --vary dac.bits=8,7,6,5 --frames 150 -j 1";
  const std::string reports = "ls -i out/points/*/report.json";
  run(sweep + " &\nuntil " + reports + "; do sleep 0.01; done; kill -KILL $!; wait $!");
  const Words before = split(run(reports).out, "\n");
  ASSERT_LT(before.size(), 4U);

  ASSERT_EQ(run(sweep).status, 0);
  EXPECT_EQ(column("status"), Words(4, "ok"));
  const Words after = split(run(reports).out, "\n");
  for (const std::string& inode : before) EXPECT_EQ(std::ranges::count(after, inode), 1);
}

TEST_F(Sweep, DoesNotTakeTheResultsOfAnotherListOrMachine) {
  const std::string sweep = "crtsim sweep a.dl --vary dac.bits=8";
  run(sweep);
  run(sweep + " --bpp 4");
  EXPECT_EQ(column("memory.processor_cycles"), Words{"38400"});
  write("a.dl", "point 0 0");
  run(sweep);
  EXPECT_EQ(column("memory.processor_cycles"), Words{"1"});
}

TEST_F(Sweep, GnuParallelRunsTheEmittedJobsFromAnywhere) {
  write("it's $a list.dl", "clear 1\n");
  const std::string sweep =
      "crtsim sweep it*.dl --machine vga --frames 3 --vary memory.kind=sram,dram "
      "--vary 'mode=cga,Modeline \"a b\" 25 64 68 76 80 48 49 51 52'";
  ASSERT_EQ(run(sweep + " --out here && " + sweep + " --emit-jobs > jobs").status, 0);
  EXPECT_EQ(run("wc -l < jobs").out, "4\n");

  EXPECT_EQ(run("head -1 jobs | sh && crtsim sweep --collect").status, 1);
  EXPECT_EQ(column("status"), (Words{"ok", "not run", "not run", "not run"}));

  const Outcome parallel = run("mkdir far && cd far && HOME=$PWD parallel --will-cite < ../jobs");
  ASSERT_EQ(parallel.status, 0) << parallel.err;
  ASSERT_EQ(run("crtsim sweep --collect").status, 0);
  EXPECT_EQ(read("out/sweep.csv"), read("here/sweep.csv"));
}

TEST(Escape, TextStaysText) {
  EXPECT_EQ(csv_field("say \"a,b\""), "\"say \"\"a,b\"\"\"");
  EXPECT_EQ(csv_field("-1.5"), "-1.5");
  EXPECT_EQ(csv_field("-1+A2"), "'-1+A2");
  EXPECT_EQ(xml_text("<a b='\x01'>"), "&#60;a b=&#39;?&#39;&#62;");
  const std::string text = "a 'b' \"$c\" `d` \\ * ; ~";
  EXPECT_EQ(Shell().run("printf %s " + shell_word(text)).out, text);
}

}  // namespace
}  // namespace crtsim::test
