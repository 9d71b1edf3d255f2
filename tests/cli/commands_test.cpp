#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/edids.hpp"
#include "helpers/fake_tool.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

class Commands : public testing::Test {
 protected:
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
  EXPECT_EQ(printed("list boards --json").size(), 19);
  EXPECT_EQ(printed("list parts --json").size(), 9);
  const auto modes = printed("list modes --board icebreaker --json");
  EXPECT_EQ(modes.front()["fit"], "within ratings");
  EXPECT_EQ(modes.at(17)["fit"], "out of reach");
  EXPECT_TRUE(printed("schema")["properties"].contains("bus_width"));
  EXPECT_TRUE(printed("schema board")["properties"].contains("tmds"));
}

TEST_F(Commands, AMonitorsModesAreListedAndReported) {
  space.write("panel", test::panel_edid());
  const auto listed = [&](const std::string& board) {
    std::vector<std::string> names;
    for (const auto& mode :
         json::parse(space.tfpgen(words("list modes --json --monitor panel --board " + board)).out))
      names.push_back(mode["name"].get<std::string>() + (mode["best"] ? " best" : ""));
    return join(names, ", ");
  };
  EXPECT_EQ(listed("ulx3s-85f"), "640x480@60, 800x480@61 best");
  EXPECT_EQ(listed("icebreaker"), "640x480@60 best");
  for (const auto& [mode, is_listed] : {std::pair{"vga", true}, {"480p", false}}) {
    space.write("m.json",
                json{{"monitor", "panel"}, {"mode", mode}, {"board", "icebreaker"}}.dump());
    ASSERT_EQ(space.tfpgen({"generate", "m.json"}).status, 0);
    const json report = json::parse(space.read("out/dvi/report.json"));
    EXPECT_EQ(report["monitor"]["lists_mode"], is_listed);
    EXPECT_THAT(space.read("out/dvi/report.html"),
                testing::HasSubstr(report["board_title"].get<std::string>()));
  }
  const auto lines = split(space.tfpgen({"list", "modes"}).out, '\n');
  EXPECT_LT(lines.size(), 40U);
  EXPECT_THAT(lines, testing::Contains(testing::HasSubstr("1440x900@60,60rb,75,85")));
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
    const std::string heading = name.starts_with("ulx3s")        ? "`ulx3s-85f`"
                                : name.starts_with("ulx4m")      ? "`ulx4m-ls`"
                                : name.starts_with("colorlight") ? "`colorlight-i5`"
                                                                 : "`" + name + "`";
    const auto column = std::ranges::find(rows.at(0), heading) - rows.at(0).begin();
    auto modes = json::parse(space.tfpgen({"list", "modes", "--board", name, "--json"}).out)
                     .get<std::vector<json>>();
    std::erase_if(modes, [](const json& mode) { return !mode["common"]; });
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
  const auto outcome =
      space.tfpgen({"build", "c.json"}, {"PATH=", "XDG_DATA_HOME=" + space.path().string()});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("apt install yosys"));
  EXPECT_THAT(
      space.tfpgen({"doctor"}, {"PATH=", test::fake_tool(space, "YOSYS", "echo Yosys 9.9")}).out,
      AllOf(HasSubstr("Yosys 9.9"), HasSubstr("missing: apt install verilator")));
}

}  // namespace
}  // namespace tfpgen
