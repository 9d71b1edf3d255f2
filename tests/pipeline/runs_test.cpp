// What a run writes, skips and removes.
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "helpers/fake_tool.hpp"
#include "pipeline/files_under.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

class Runs : public testing::Test {
 protected:
  Workspace space;
};

TEST_F(Runs, EqualInputGivesEqualBytes) {
  for (const std::string folder : {"one", "two deep/er"}) {
    const auto config =
        space.write(folder + "/c.json", R"({"board": "icebreaker", "control": "i2c"})");
    ASSERT_EQ(space.tfpgen({"generate", config, "-o", space / (folder + "/out")}).status, 0);
  }
  EXPECT_EQ(files_under(space / "one"), files_under(space / "two deep/er"));
}

TEST_F(Runs, BadInputGivesEveryErrorAndWritesNothing) {
  space.write("c.json", R"({"bus_widht": 24, "edge": "risin"})");
  for (const char* command : {"generate", "check", "build"}) {
    const auto outcome = space.tfpgen({command, "c.json"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("c.json: /bus_widht"), HasSubstr("c.json: /edge")));
  }
  space.write("c.json", "{}");
  EXPECT_THAT(space.tfpgen({"build", "c.json"}).err, HasSubstr("needs a board"));
  EXPECT_EQ(space.tfpgen({"check", "c.json", "--image", "c.json"}).status, 2);
  EXPECT_FALSE(space.has("out"));
}

TEST_F(Runs, AnInterruptLeavesNoChildAndNoHalfWrittenFile) {
  space.write("c.json", R"({"board": "icebreaker"})");
  const auto yosys = fake_tool(space, "YOSYS", R"([ "$1" = -V ] && exit
      echo half > .tfpgen/netlist.json; sleep 100 & echo $! > ../../grandchild; kill $PPID; wait)");
  EXPECT_EQ(space.tfpgen({"build", "c.json", "--no-check"}, {yosys}).status, 128 + SIGTERM);
  EXPECT_FALSE(space.has("out/dvi/.tfpgen/netlist.json"));
  const std::string status = "/proc/" + words(space.read("grandchild")).at(0) + "/status";
  EXPECT_THAT(read_file_if_present(status).value_or("zombie"), HasSubstr("zombie"));
}

TEST_F(Runs, BuildSkipsFinishedWorkAndAFailedToolLosesNothing) {
  const std::string small = R"("mode": "25.2 64 68 76 88 24 26 28 30 -hsync -vsync")";
  space.write("c.json", R"({"board": "hx8k-breakout", )" + small + "}");
  ASSERT_EQ(space.tfpgen({"build", "c.json"}).status, 0);
  const auto built = files_under(space / "out");
  EXPECT_EQ(space.tfpgen({"build", "c.json"}).err,
            "==> The check is up to date\n==> The bitstream is up to date\n");
  EXPECT_EQ(files_under(space / "out"), built);

  const auto programmer = fake_tool(space, "OPENFPGALOADER", R"(printf '%s\n' "$@" > loaded)");
  EXPECT_EQ(space.tfpgen({"program", "c.json", "--dry-run"}, {programmer}).out,
            "openFPGALoader -b ice40_generic out/dvi/dvi.bin\n");
  const auto flash = space.tfpgen({"program", "c.json", "--dry-run", "--flash"}, {programmer});
  EXPECT_EQ(flash.out, "openFPGALoader -b ice40_generic -f out/dvi/dvi.bin\n");
  EXPECT_EQ(flash.err, "This overwrites the board's flash.\n");
  EXPECT_FALSE(space.has("loaded"));
  EXPECT_EQ(space.tfpgen({"program", "c.json", "-q"}, {programmer}).err, flash.err);
  EXPECT_EQ(space.read("loaded"), "-b\nice40_generic\nout/dvi/dvi.bin\n");
  EXPECT_EQ(
      space.tfpgen({"program", "c.json"}, {fake_tool(space, "OPENFPGALOADER", "exit 1")}).status,
      3);

  // Another Yosys may give another result, so the build runs again.
  const auto outcome =
      space.tfpgen({"build", "c.json"}, {fake_tool(space, "YOSYS", "echo ERROR: no; exit 1")});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("synthesis failed"), HasSubstr("ERROR: no"),
                                 HasSubstr("out/dvi/.tfpgen/yosys.log")));
  for (const char* path : {"dvi/dvi.bin", "dvi/report.json", "dvi/report.html"}) {
    EXPECT_EQ(files_under(space / "out").at(path), built.at(path)) << path;
  }
}

TEST_F(Runs, AnImpossibleTargetIsExit4AndRemovesTheOldBitstream) {
  space.write("c.json", R"({"board": "icebreaker"})");
  ASSERT_EQ(space.tfpgen({"build", "c.json", "--no-check"}).status, 0);
  space.write("c.json", R"({"board": "icebreaker", "mode": "720p60", "overclock": true})");
  const auto outcome = space.tfpgen({"build", "c.json", "--no-check"});
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(outcome.err, HasSubstr("needs 372 MHz"));
  EXPECT_FALSE(space.has("out/dvi/dvi.bin"));
  EXPECT_EQ(json::parse(space.read("out/dvi/report.json"))["timing_met"], false);
}

TEST_F(Runs, CheckRtlJudgesEditedVerilogAndLeavesItAlone) {
  space.write("c.json", R"({"mode": "25.2 64 68 76 88 24 26 28 30 -hsync -vsync"})");
  ASSERT_EQ(space.tfpgen({"generate", "c.json", "-o", "mine"}).status, 0);
  const auto edited =
      replace_all(space.read("mine/rtl/dvi_chip.v"), "{vsync, hsync}", "{hsync, vsync}");
  space.write("mine/rtl/dvi_chip.v", edited);
  const auto outcome = space.tfpgen({"check", "c.json", "--rtl", "mine"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("lane 0"));
  EXPECT_EQ(space.read("mine/rtl/dvi_chip.v"), edited);
}

}  // namespace
}  // namespace tfpgen::test
