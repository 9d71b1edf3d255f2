#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

class Commands : public testing::Test {
 protected:
  // Returns NAME=path, for a tool's variable.
  std::string fake_tool(const std::string& variable, const std::string& script) const {
    const auto path = space.write("fake " + variable, "#!/bin/sh\n" + script + "\n");
    fs::permissions(path, fs::perms::owner_all);
    return variable + "=" + path.string();
  }

  std::map<std::string, std::string> files_under(const std::string& folder) const {
    std::map<std::string, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(space / folder)) {
      if (entry.is_regular_file()) files[fs::relative(entry, space / folder)] = read_file(entry);
    }
    return files;
  }

  test::Workspace space;
};

TEST_F(Commands, InitWritesAWorkingConfigAndNeverOverwrites) {
  ASSERT_EQ(space.tfpgen({"init", "a.json", "--board", "ulx3s-85f", "--mode", "720p60"}).status, 0);
  const auto first = space.read("a.json");
  EXPECT_THAT(space.tfpgen({"generate", "a.json"}, {"PATH="}).out,
              HasSubstr("wanted 74.25 MHz, achieved 74.25 MHz (exact), 60.000 Hz"));
  EXPECT_TRUE(space.has("out/dvi/dvi.lpf"));
  EXPECT_EQ(space.tfpgen({"init", "a.json"}).status, 2);
  EXPECT_EQ(space.read("a.json"), first);
  EXPECT_THAT(space.tfpgen({"init", "b.json", "--board", "icebraker"}).err,
              HasSubstr("icebreaker"));
  EXPECT_FALSE(space.has("b.json"));
}

TEST_F(Commands, InitGivesAReceiverABoardThatCanReceive) {
  ASSERT_EQ(space.tfpgen({"init", "a.json", "--part", "TFP201A"}).status, 0);
  EXPECT_THAT(space.read("a.json"),
              HasSubstr("\"part\": \"tfp201a\",\n  \"board\": \"ulx3s-85f\""));
  EXPECT_EQ(space.tfpgen({"generate", "a.json"}).status, 0);
}

TEST_F(Commands, EqualInputGivesEqualBytes) {
  for (const std::string folder : {"one", "two deep/er"}) {
    const auto config =
        space.write(folder + "/c.json", R"({"board": "icebreaker", "control": "i2c"})");
    ASSERT_EQ(space.tfpgen({"generate", config, "-o", space / (folder + "/out")}).status, 0);
  }
  EXPECT_EQ(files_under("one"), files_under("two deep/er"));
}

TEST_F(Commands, BadInputGivesEveryErrorAndWritesNothing) {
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

TEST_F(Commands, BadArgumentsExit2) {
  for (const char* line :
       {"", "generate", "list chips", "check c.json --frames 0", "generate no.json"}) {
    EXPECT_EQ(space.tfpgen(words(line)).status, 2) << line;
  }
  EXPECT_THAT(space.tfpgen({"biuld"}).err, HasSubstr("did you mean `tfpgen build`"));
  EXPECT_THAT(space.tfpgen({"check", "--help"}).out, HasSubstr("--image"));
}

TEST_F(Commands, NumbersOutOfRangeAndEmptyPathsAreNamed) {
  space.write("c.json", "{}");
  for (const std::string seed : {"-1", "99999999999999999999999", "1.5"}) {
    EXPECT_THAT(space.tfpgen({"check", "c.json", "--seed", seed}).err,
                HasSubstr('"' + seed + "\" is not a whole number from 0 to 4294967295\n"));
  }
  for (const char* option : {"-o", "--rtl", "--image", "--i2c"}) {
    const auto outcome = space.tfpgen({"check", "c.json", option, ""});
    EXPECT_EQ(outcome.status, 2) << option;
    EXPECT_THAT(outcome.err, HasSubstr("the path is empty")) << option;
  }
  EXPECT_FALSE(space.has("rtl"));
}

TEST_F(Commands, ListsAndSchemasAreJson) {
  const auto printed = [&](const char* line) { return json::parse(space.tfpgen(words(line)).out); };
  EXPECT_EQ(printed("list boards --json").size(), 13);
  EXPECT_EQ(printed("list parts --json").size(), 7);
  const auto modes = printed("list modes --board icebreaker --json");
  EXPECT_EQ(modes.front()["fit"], "within ratings");
  EXPECT_EQ(modes.back()["fit"], "out of reach");
  EXPECT_TRUE(printed("schema")["properties"].contains("bus_width"));
  EXPECT_TRUE(printed("schema board")["properties"].contains("tmds"));
}

TEST_F(Commands, TheManualsTableOfBoardByModeIsWhatListSays) {
  const std::map<std::string, std::string> cell_for{{"within ratings", "within"},
                                                    {"beyond ratings", "beyond"},
                                                    {"needs overclock", "overclock"},
                                                    {"out of reach", "none"}};
  std::vector<std::vector<std::string>> rows;
  const std::string page = read_file(test::source_path("docs/performance.md"));
  for (const auto& line : split(page.substr(page.find("| Mode | `")), '\n')) {
    if (line.empty()) break;
    rows.push_back(words(replace_all(replace_all(line, "|", " "), "~~", "")));
  }
  for (const auto& board : json::parse(space.tfpgen({"list", "boards", "--json"}).out)) {
    const std::string name = board["name"];
    const std::string heading = name.starts_with("ulx3s")   ? "`ulx3s-85f`"
                                : name.starts_with("ulx4m") ? "`ulx4m-ls`"
                                                            : "`" + name + "`";
    const auto column = std::ranges::find(rows.at(0), heading) - rows.at(0).begin();
    const auto modes = json::parse(space.tfpgen({"list", "modes", "--board", name, "--json"}).out);
    ASSERT_EQ(rows.size(), modes.size() + 2);
    for (const auto& mode : modes) {
      const auto row = std::ranges::find(rows, mode["name"].get<std::string>(),
                                         [](const auto& cells) { return cells.at(0); });
      ASSERT_NE(row, rows.end()) << mode["name"];
      EXPECT_EQ(row->at(column), cell_for.at(mode["fit"])) << name << " " << mode["name"];
    }
  }
}

TEST_F(Commands, AMissingToolIsExit3WithTheWayToGetIt) {
  space.write("c.json", R"({"board": "icebreaker"})");
  const auto outcome = space.tfpgen({"build", "c.json"}, {"PATH="});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("apt install yosys"));
  EXPECT_THAT(space.tfpgen({"doctor"}, {"PATH=", fake_tool("YOSYS", "echo Yosys 9.9")}).out,
              AllOf(HasSubstr("Yosys 9.9"), HasSubstr("missing: apt install verilator")));
}

TEST_F(Commands, AnInterruptLeavesNoChildAndNoHalfWrittenFile) {
  space.write("c.json", R"({"board": "icebreaker"})");
  const auto yosys = fake_tool("YOSYS", R"([ "$1" = -V ] && exit
      echo half > .tfpgen/netlist.json; sleep 100 & echo $! > ../../grandchild; kill $PPID; wait)");
  EXPECT_EQ(space.tfpgen({"build", "c.json", "--no-check"}, {yosys}).status, 128 + SIGTERM);
  EXPECT_FALSE(space.has("out/dvi/.tfpgen/netlist.json"));
  const std::string status = "/proc/" + words(space.read("grandchild")).at(0) + "/status";
  EXPECT_THAT(read_file_if_present(status).value_or("zombie"), HasSubstr("zombie"));
}

TEST_F(Commands, BuildSkipsFinishedWorkAndAFailedToolLosesNothing) {
  const std::string small = R"("mode": "25.2 64 68 76 88 24 26 28 30 -hsync -vsync")";
  space.write("c.json", R"({"board": "hx8k-breakout", )" + small + "}");
  ASSERT_EQ(space.tfpgen({"build", "c.json"}).status, 0);
  const auto built = files_under("out");
  EXPECT_EQ(space.tfpgen({"build", "c.json"}).err,
            "==> The check is up to date\n==> The bitstream is up to date\n");
  EXPECT_EQ(files_under("out"), built);

  const auto programmer = fake_tool("OPENFPGALOADER", R"(printf '%s\n' "$@" > loaded)");
  EXPECT_EQ(space.tfpgen({"program", "c.json", "--dry-run"}, {programmer}).out,
            "openFPGALoader -b ice40_generic out/dvi/dvi.bin\n");
  const auto flash = space.tfpgen({"program", "c.json", "--dry-run", "--flash"}, {programmer});
  EXPECT_EQ(flash.out, "openFPGALoader -b ice40_generic -f out/dvi/dvi.bin\n");
  EXPECT_EQ(flash.err, "This overwrites the board's flash.\n");
  EXPECT_FALSE(space.has("loaded"));
  EXPECT_EQ(space.tfpgen({"program", "c.json", "-q"}, {programmer}).err, flash.err);
  EXPECT_EQ(space.read("loaded"), "-b\nice40_generic\nout/dvi/dvi.bin\n");
  EXPECT_EQ(space.tfpgen({"program", "c.json"}, {fake_tool("OPENFPGALOADER", "exit 1")}).status, 3);

  // Another Yosys may give another result, so the build runs again.
  const auto outcome =
      space.tfpgen({"build", "c.json"}, {fake_tool("YOSYS", "echo ERROR: no; exit 1")});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("synthesis failed"), HasSubstr("ERROR: no"),
                                 HasSubstr("out/dvi/.tfpgen/yosys.log")));
  for (const char* path : {"dvi/dvi.bin", "dvi/report.json", "dvi/report.html"}) {
    EXPECT_EQ(files_under("out").at(path), built.at(path)) << path;
  }
}

TEST_F(Commands, AnImpossibleTargetIsExit4AndRemovesTheOldBitstream) {
  space.write("c.json", R"({"board": "icebreaker"})");
  ASSERT_EQ(space.tfpgen({"build", "c.json", "--no-check"}).status, 0);
  space.write("c.json", R"({"board": "icebreaker", "mode": "720p60", "overclock": true})");
  const auto outcome = space.tfpgen({"build", "c.json", "--no-check"});
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(outcome.err, HasSubstr("needs 372 MHz"));
  EXPECT_FALSE(space.has("out/dvi/dvi.bin"));
  EXPECT_EQ(json::parse(space.read("out/dvi/report.json"))["timing_met"], false);
}

TEST_F(Commands, CheckRtlJudgesEditedVerilogAndLeavesItAlone) {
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
}  // namespace tfpgen
