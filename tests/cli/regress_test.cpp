#include <gmock/gmock.h>

#include "helpers/fake_tool.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;

class Regress : public testing::Test {
 protected:
  // Runs the last command that a run printed, as a shell would.
  [[nodiscard]] Outcome repeat(const Outcome& run, const std::vector<std::string>& tools) const {
    return space.run({"sh", "-c", split(trimmed(run.out), '\n').back()}, tools);
  }

  const std::string small = R"("mode": "25.175 64 68 76 80 16 18 20 22")";
  test::Workspace space;
};

TEST_F(Regress, GoesOnAfterAFailureAndSaysHowToRepeatIt) {
  space.write("mine/a/core.json", "{" + small + "}");
  space.write("mine/b/core.json", "{" + small + "}");
  space.write("mine/it's <bad>.json", R"({"bus_width": 13})");
  const auto run = space.tfpgen({"regress", ".", "-j", "2", "--build", "--junit", "r.xml"});
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.out, AllOf(ContainsRegex("mine/a/core.json +ok +ok +ok +- "),
                             ContainsRegex("mine/it's <bad>.json +FAIL +- +- +- "),
                             HasSubstr("2 passed, 1 failed: 2 generated, 2 linted, 2 checked")));
  EXPECT_THAT(run.err, HasSubstr("/bus_width: error["));
  EXPECT_THAT(space.read("r.xml"), HasSubstr(R"(tests="3" failures="0" errors="1")"));
  EXPECT_TRUE(space.has("out/regress/core/frame.png") && space.has("out/regress/core-2/frame.png"));
  EXPECT_THAT(repeat(run, {}).err, HasSubstr("/bus_width: error["));

  fs::remove(space / "mine/it's <bad>.json");
  space.write("out/regress/core/rtl/dvi_core.v", "edited");
  const auto again = space.tfpgen({"regress", ".", "-q", "--junit", "r.xml"});
  EXPECT_EQ(again.status, 0);
  EXPECT_EQ(again.out, "\n2 passed, 0 failed: 2 generated, 2 linted, 2 checked, 0 built\n");
  EXPECT_THAT(again.err, HasSubstr("is now out/regress/core/edited/rtl/dvi_core.v"));
}

TEST_F(Regress, LintsEqualVerilogOnceAndLeavesAFailedConfigOnDisk) {
  const auto fussy = test::fake_tool(space, "VERILATOR",
                                     "echo >> " + shell_word((space / "runs").string()) +
                                         "; echo '%Warning-WIDTH: rtl/dvi_core.v:1:1: no'; exit 1");
  // With pins the address is set at run time, so these have one Verilog.
  const std::string rest = "-12-falling-single-plain-portable";
  const auto run = space.tfpgen({"regress", "--matrix", "--filter", "tfp410-pins-a1" + rest,
                                 "--filter", "tfp410-pins-a2" + rest, "-o", "my out"},
                                {fussy});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("0 passed, 2 failed: 2 generated, 0 linted"));
  EXPECT_EQ(space.read("runs"), "\n");
  EXPECT_TRUE(space.has("my out/tfp410-pins-a2" + rest + "/rtl/dvi_core.v"));
  const auto again = repeat(run, {fussy});
  EXPECT_EQ(again.status, 1);
  EXPECT_THAT(again.err, HasSubstr("%Warning-WIDTH"));
}

TEST_F(Regress, BuildsAndTellsAFailedToolFromAMismatch) {
  space.write("c.json", R"({"board": "hx8k-breakout", )" + small + "}");
  const auto broken = test::fake_tool(space, "YOSYS", "echo ERROR: no; exit 1");
  const auto run = space.tfpgen({"regress", "c.json", "--build"}, {broken});
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.out, ContainsRegex("c.json +ok +ok +ok +FAIL "));
  EXPECT_EQ(repeat(run, {broken}).status, 3);
  EXPECT_EQ(space.tfpgen({"regress", "c.json", "--build"}).status, 0);
  EXPECT_TRUE(space.has("out/regress/c/dvi.bin"));
}

TEST_F(Regress, AWholeTopIsCheckedButNeitherLintedNorBuilt) {
  const Outcome outcome = space.tfpgen(
      {"regress", "--build", test::source_path("examples/whole-tops/chip-12-wires.json")});
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.out, HasSubstr("1 generated, 0 linted, 1 checked, 0 built"));
}

TEST_F(Regress, NeverReplacesAFileThatIsNotItsOwn) {
  const std::string config = "out/regress/matrix-configs/board-icebreaker.json";
  space.write({{"c.json", "{}"}, {"r.xml", "<mine/>"}, {config, "mine"}});
  for (const auto& run : {space.tfpgen({"regress", "c.json", "--junit", "r.xml"}),
                          space.tfpgen({"regress", "--matrix", "--filter", "board-icebreaker"})}) {
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("not-our-file"));
  }
  EXPECT_EQ(space.read("r.xml") + space.read(config), "<mine/>mine");
}

TEST_F(Regress, NothingToDoIsNoPass) {
  EXPECT_EQ(space.tfpgen({"regress"}).status, 2);
  EXPECT_EQ(space.tfpgen({"regress", "."}).status, 2);
  EXPECT_EQ(space.tfpgen({"regress", "absent.json"}).status, 2);
  EXPECT_EQ(space.tfpgen({"regress", "--matrix", "--filter", "tfp411"}).status, 2);
  EXPECT_EQ(space.tfpgen({"regress", "--matrix", "-j", "0"}).status, 2);
  EXPECT_EQ(space.tfpgen({"regress", "absent.json"}, {"VERILATOR=absent"}).status, 3);
}

}  // namespace
}  // namespace tfpgen
