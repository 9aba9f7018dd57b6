#include <gmock/gmock.h>

#include "testbenches/harness/near.h"
#include "testbenches/harness/vectors.h"
#include "testbenches/sim/steps/steps_json.h"

namespace crtsim::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// The numbers of a nested list, as a command line has them.
std::string typed(const json& numbers) {
  if (!numbers.is_array()) return " " + numbers.dump();
  std::string text;
  for (const json& item : numbers) text += typed(item);
  return text;
}

/// The textbook's cases with this value under this key, of which there must be `count`.
json textbook(const char* key, const char* value, std::size_t count, const char* topic = nullptr) {
  json cases = json::array();
  for (const json& example : vector_cases("textbook")) {
    if (example[key] == value && (topic == nullptr || example["topic"] == topic))
      cases.push_back(example);
  }
  EXPECT_EQ(cases.size(), count);
  return cases;
}

TEST(StepArguments, ANegativeNumberNeedsNoLeadingZero) {
  EXPECT_EQ(steps("liang-barsky -.5 0 1 0 --window -5 -5 5 5")["result"]["segment"][0][0], -0.5);
}

TEST(PackageSteps, DdaMatchesTheTextbooks) {
  for (const json& example : textbook("algorithm", "dda", 5)) {
    const json table =
        steps("dda" + typed(example["input"]["from"]) + typed(example["input"]["to"]));
    EXPECT_EQ(table["result"]["pixels"], example["expected"]["pixels"]);
  }
}

TEST(PackageSteps, BothFormsOfBresenhamsCircleMatchTheTextbooks) {
  json cases = textbook("algorithm", "bresenham", 3, "circle");
  cases.push_back(textbook("algorithm", "bresenham_quadrant", 1)[0]);
  for (const json& example : cases) {
    const std::string name =
        example["algorithm"] == "bresenham" ? "bresenham-circle" : "quadrant-circle";
    const json table = steps(name + typed(example["input"]["radius"]));
    json decisions;
    for (const json& step : table["steps"]) decisions.push_back(step["decision"]);
    EXPECT_EQ(table["result"]["pixels"], example["expected"]["pixels"]);
    EXPECT_EQ(decisions, example["expected"]["decision"]);
  }
}

TEST(PackageSteps, ScanLineMatchesTheTextbooksByBothRules) {
  for (const json& example : textbook("topic", "polygon_fill", 2)) {
    const json result = steps("scanline" + typed(example["input"]["vertices"]))["result"];
    EXPECT_EQ(result["spans"], example["expected"]["spans_half_open"]);
    EXPECT_EQ(result["closed_spans"], example["expected"]["spans"]);
  }
}

TEST(PackageSteps, EveryLineClipperMatchesEveryTextbookCase) {
  for (const json& example : textbook("topic", "line_clip", 18)) {
    const json& input = example["input"];
    const json& expected = example["expected"];
    const std::string arguments =
        typed(input["from"]) + typed(input["to"]) + " --window" + typed(input["window"]);
    for (const std::string name :
         {"cohen-sutherland", "midpoint-clip", "liang-barsky", "cyrus-beck"}) {
      SCOPED_TRACE(name + arguments);
      const json table = steps(name + arguments);
      ASSERT_EQ(table["result"]["visible"], expected["visible"]);
      if (name == "cohen-sutherland") {
        EXPECT_EQ(json::array({table["steps"][0]["from_code"], table["steps"][0]["to_code"]}),
                  expected["outcodes"]);
      }
      if (expected["visible"] == false) continue;
      EXPECT_TRUE(near(table["result"]["segment"], expected["segment"],
                       name == "midpoint-clip" ? 1e-3 : 1e-9));
      if (name == "liang-barsky") {
        EXPECT_TRUE(
            near({table["steps"].back()["u1"], table["steps"].back()["u2"]}, expected["u"]));
      }
    }
  }
}

TEST(PackageSteps, CyrusBeckTakesAConvexPolygonInEitherOrder) {
  for (const std::string diamond : {"0 -4 4 0 0 4 -4 0", "-4 0 0 4 4 0 0 -4"}) {
    EXPECT_TRUE(
        near(steps("cyrus-beck -9 1 9 1 " + diamond)["result"]["segment"], {{-3, 1}, {3, 1}}));
  }
}

TEST(PackageSteps, SutherlandHodgmanMatchesTheTextbook) {
  for (const json& example : textbook("topic", "polygon_clip", 1)) {
    const json table = steps("sutherland-hodgman" + typed(example["input"]["vertices"]) +
                             " --window" + typed(example["input"]["window"]));
    EXPECT_TRUE(near(table["result"]["vertices"], example["expected"]["vertices"]));
  }
}

TEST(PackageSteps, BezierMatchesTheTextbooks) {
  for (const json& example : textbook("topic", "bezier", 7)) {
    std::string command = "bezier" + typed(example["input"]["control"]);
    for (const json& t : example["input"]["t"]) command += " --at" + typed(t);
    const json result = steps(command)["result"];
    EXPECT_TRUE(near(result["points"], example["expected"]["points"]));
    EXPECT_TRUE(near(result["coefficients"], example["expected"]["coefficients"]));
  }
}

TEST(PackageSteps, BadArgumentsSayWhatWouldWork) {
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"liang-barsky 0 0 9 9", "--window XMIN YMIN XMAX YMAX"},
           {"liang-barsky 0 0 9 9 --window 5 0 1 9", "inside out"},
           {"cohen-sutherland 0 0 1e300 9 --window 0 0 1 9", "X1 must be from -1e9 to 1e9"},
           {"cyrus-beck 0 0 9 9", "needs one window"},
           {"cyrus-beck 0 0 9 9 0 0 8 0 2 2 0 8", "not a convex polygon"},
           {"scanline 0 0 9 9 4 4 1", "scanline X Y X Y X Y"},
           {"bezier $(seq 200)", "64 points at most"},
           {"bezier 0 0 9 9 --at 2", "T must be from 0 to 1"},
           {"dda 0 0 9 9 --at 1", "dda X0 Y0 X1 Y1"}}) {
    const Outcome outcome = Shell().run("crtsim steps " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace crtsim::test
