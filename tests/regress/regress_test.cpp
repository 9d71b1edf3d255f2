// The matrix, the search for configs, JUnit, and the lint of random configs.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>
#include <set>

#include "emit/emit.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "regress/cover.hpp"
#include "regress/junit.hpp"
#include "regress/lint.hpp"
#include "regress/matrix.hpp"
#include "regress/search.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Words = std::vector<std::string>;

// Part, control, strap, width, edge, clock type, stub and family.
Words values_of(const Case& one) {
  Words values = split(one.name, '-');
  if (values[1] == "straps") values.insert(values.begin() + 2, "no strap");
  return values;
}

void add_pairs(const Words& values, std::set<Words>& pairs) {
  for (std::size_t second = 1; second < values.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      pairs.insert({values[first], values[second]});
  }
}

TEST(Matrix, HasEveryCombinationAndChecksEveryPair) {
  std::map<std::string, int> counts;
  std::set<std::string> texts;
  std::set<Words> pairs;
  std::set<Words> checked_pairs;
  std::set<Words> checked_together;
  int checked = 0;
  for (const Case& one : matrix_cases({}, Step::build)) {
    const Words values = values_of(one);
    ++counts[values[0]];
    EXPECT_TRUE(texts.insert(one.level + one.text.value()).second) << one.name;
    EXPECT_EQ(one.last == Step::build, values[0] == "board") << one.name;
    if (values[0] == "board" || values[0] == "format" || values[0] == one.level) continue;
    if (values[0] == "host" || values[0] == "hdmi" || values[0] == "link") continue;
    if (values[0].starts_with("tfp201") || values[0].starts_with("tfp401")) continue;
    add_pairs(values, pairs);
    if (one.last == Step::lint) continue;
    ++checked;
    add_pairs(values, checked_pairs);
    checked_together.insert({values[1], values[3], values[4], values[7]});
  }
  // 48 for straps, and twice 48 for each address. The Nano 9K adds 8 and twice 4: it has no
  // differential clock, and too few pins for 24 wires under I2C. A receiver has 32 with no board,
  // 16 with a bus on the ULX3S and 4 as a repeater, each with and without HDMI.
  EXPECT_EQ(counts, (std::map<std::string, int>{{"board", 19},
                                                {"format", 14},
                                                {"host", 6},
                                                {"hdmi", 9},
                                                {"link", 1},
                                                {"netlist", 28},
                                                {"bitstream", 14},
                                                {"tfp201", 104},
                                                {"tfp201a", 104},
                                                {"tfp401", 104},
                                                {"tfp401a", 104},
                                                {"tfp420", 14},
                                                {"sii164", 888},
                                                {"tfp410", 888},
                                                {"tfp510", 160},
                                                {"tfp513", 160}}));
  EXPECT_EQ(checked_pairs, pairs);
  EXPECT_EQ(checked_together.size(), 44U);
  EXPECT_LE(checked, 52);
}

TEST(Matrix, ChecksEveryRowOfTheReceiversModeTable) {
  std::set<Words> rows;
  std::set<Words> sinks;
  for (const Case& one : matrix_cases({"tfp201", "tfp401"}, Step::check)) {
    const Words values = split(one.name, '-');
    if (one.last == Step::lint || one.level != "rtl") continue;
    rows.insert({values[3], values[4], values[5]});
    sinks.insert({values[0], values[1]});
  }
  EXPECT_EQ(rows.size(), 8U);
  EXPECT_EQ(sinks.size(), 8U);
}

TEST(Matrix, ANameSaysWhatItsConfigIs) {
  const auto cases = matrix_cases({"sii164-i2c-a5-12-falling-differential-hdcp-ecp5"}, Step::check);
  ASSERT_EQ(cases.size(), 1U);
  Diagnostics diagnostics;
  const auto config =
      config::parse_config(plan::catalog(), *cases[0].text, "case.json", diagnostics).value();
  EXPECT_EQ(config.part.name, "sii164");
  EXPECT_EQ(config.control, config::Control::i2c);
  EXPECT_EQ(config.i2c_address(), 0x3d);
  EXPECT_EQ(config.bus_width, 12);
  EXPECT_EQ(config.edge, config::Edge::falling);
  EXPECT_TRUE(config.differential_clock && config.hdcp_stub);
  EXPECT_EQ(config.board.value().family, "ecp5");
  EXPECT_EQ(config.source, config::Source::pins);
}

TEST(Cover, PassesOverIllegalRows) {
  const std::vector<Row> rows{{0, 0}, {0, 0}, {0, 1}, {1, 0}, {1, 1}, {1, 1}};
  EXPECT_THAT(covering_rows(rows, {0}, [](std::size_t row) { return row != 0 && row != 3; }),
              ElementsAre(1, 2, 4));
}

TEST(Search, FindsConfigsEvenBrokenOnesAndNothingElse) {
  const test::Workspace folder;
  folder.write({{"b.json", "{}"},
                {"deep/A.JSON", R"({"part": "tfp410", "device": "a slip"})"},
                {"broken.json", "{"},
                {"board.json", R"({"name": "mine", "Extends": "icebreaker"})"},
                {"schema.json", config::config_schema(plan::catalog())},
                {".hidden/c.json", "{}"},
                {"notes.txt", "{}"},
                {"out/.tfpgen/manifest", "0 product report.json\n"},
                {"out/report.json", "{}"},
                {"out/edited/report.json", "{}"},
                {"out/mine.json", "{}"}});
  fs::create_directory_symlink(folder.path(), folder / "loop");
  EXPECT_THAT(find_configs({folder / "./b.json", folder.path(), folder / "board.json"}),
              ElementsAre(folder / "./b.json", folder / "broken.json", folder / "deep/A.JSON",
                          folder / "out/mine.json", folder / "board.json"));
  folder.write("none/notes.txt", "");
  EXPECT_THROW(find_configs({folder / "b.json", folder / "none"}), Failure);
}

TEST(Junit, AnXmlParserReadsAnyBytesBackAsText) {
  const std::string name = "<a b=\"c\">&amp;]]>\n\xc3\xa9\xf0\x9f\x98\x80";
  const std::string bytes = "\x1b\r\xff\xc0\x80\xed\xa0\x80\xef\xbf\xbe\xf4\x90\x80\x80\xe2\x82";
  const test::Workspace folder;
  folder.write("r.xml",
               junit_text({{{name}, Step::check, Fault{ExitCode::mismatch, name + bytes}, "a <b"},
                           {{"bad"}, Step::generate, Fault{ExitCode::bad_input, ""}},
                           {{"good", "{}"}, Step::lint}}));
  const Outcome parsed = folder.run({"python3", "-X", "utf8", "-c", R"(
from xml.etree import ElementTree
suite = ElementTree.parse("r.xml").getroot()[0]
print(*map(suite.get, ["tests", "failures", "errors"]), *(case[0].tag for case in suite))
print(suite[0].get("name"))
print(suite[0][0].text))"});
  EXPECT_EQ(parsed.log,
            "3 1 1 failure error system-out\n" + replace_all(name, "\n", "\\x0a") + "\n" + name +
                R"(\x1b\x0d\xff\xc0\x80\xed\xa0\x80\xef\xbf\xbe\xf4\x90\x80\x80\xe2\x82)" +
                "\nRepeat with: a <b\n");
}

TEST(Lint, FindsAStyleWarningDeepInTheDesign) {
  const auto design = test::design_of(R"("board": "icebreaker")");
  auto files = emit::emit_all(design);
  Linter linter;
  EXPECT_FALSE(linter.lint(design, files));
  auto& encoder = std::ranges::find(files, "rtl/dvi_tmds_encoder.v", &File::path)->content;
  encoder = replace_all(encoder, "endmodule", "wire stray;\nendmodule");
  const Fault fault = linter.lint(design, files).value();
  EXPECT_EQ(fault.code, ExitCode::mismatch);
  EXPECT_THAT(fault.message, HasSubstr("%Warning-UNUSEDSIGNAL: rtl/dvi_tmds_encoder.v"));
}

// Each key is left out half of the time. Many such configs are illegal.
std::string random_entries(std::mt19937& random) {
  const auto quoted = [](Words words) {
    for (auto& word : words) word = '"' + word + '"';
    return words;
  };
  const auto up_to = [&](unsigned most) { return 1 + random() % most; };
  const auto axis = [&](char name) {
    return fmt::format(R"("{0}_active": {1}, "{0}_front": {2}, "{0}_sync": {3}, "{0}_back": {4})",
                       name, 8 + up_to(2U << up_to(10)), up_to(40), up_to(40), up_to(40));
  };
  const auto parts = config::built_in_parts();
  const config::Part& part = parts[random() % parts.size()];
  const bool receives = part.chip == "tfp201";
  const Words boards = quoted(config::built_in_board_names());
  const Words flag{"false", "true"};
  const std::string timings =
      fmt::format(R"({{"pixel_clock_mhz": {}, {}, {}}})", 24 + up_to(60), axis('h'), axis('v'));
  const auto& modes = config::common_modes();
  using Keys = std::vector<std::pair<std::string, Words>>;
  Keys keys{{"name", quoted({"a", "Video_2", "tfpgen", "_x"})},
            {"control", quoted({"straps", "i2c", "pins"})},
            {"edge", quoted({"rising", "falling"})},
            {"mode", {timings, '"' + modes[random() % modes.size()].name + '"'}},
            {"system_clock_mhz", words("8 12.5 100 400")},
            {"overclock", flag}};
  const Keys receivers{{"pixels_per_clock", {"1", "2"}},
                       {"gated_clock", flag},
                       {"stagger", flag},
                       {"sink", quoted({"pins", "repeater"})},
                       {"link", quoted({"dvi", "hdmi", "auto"})},
                       {"edid", flag}};
  const Keys transmitters{{"datasheet", quoted({"corrected", "as-printed"})},
                          {"bus_width", {"24", "12"}},
                          {"differential_clock", flag},
                          {"input_voltage", {"3.3", "3.3", "1.8", "1.2"}},
                          {"i2c_address_strap", words("0 0 1 6 7")},
                          {"start_enabled", flag},
                          {"deskew", words("-4 -1 0 3")},
                          {"de_generator", flag},
                          {"hdcp_stub", flag},
                          {"source", quoted({"pattern", "pins"})},
                          {"device_id", words("0 65535")}};
  std::ranges::copy(receives ? receivers : transmitters, std::back_inserter(keys));
  Words entries{fmt::format(R"("part": "{}")", part.name)};
  if (random() % 8 != 0) entries.push_back("\"board\": " + boards[random() % boards.size()]);
  for (const auto& [key, values] : keys) {
    if (random() % 2 == 0) continue;
    entries.push_back(fmt::format("\"{}\": {}", key, values[random() % values.size()]));
  }
  return join(entries, ", ");
}

// Most of the keys above do not apply to a TFP420.
std::string random_dvo_entries(std::mt19937& random) {
  const auto pick = [&](const Words& values) { return values[random() % values.size()]; };
  return fmt::format(
      R"("part": "tfp420", "board": "{}", "source": "{}", "input_format": {}, "ycrcb": {},
         "input_range": "{}", "mode": "{}", "deskew": {}, "start_enabled": {}{})",
      pick({"hx8k-breakout", "ulx3s-12f", "none"}), pick({"pattern", "pins"}), random() % 14,
      pick({"true", "false"}), pick({"full", "limited"}), pick({"480i", "576i", "vga"}),
      pick({"-8", "7", "false"}), pick({"true", "false"}),
      pick({"", R"(, "i2c_address_strap": 1)"}));
}

// With --gtest_shuffle, --gtest_random_seed=N gives other configs.
TEST(Property, AnyLegalConfigGivesLintCleanVerilog) {
  const bool shuffled = GTEST_FLAG_GET(shuffle);
  std::mt19937 random(shuffled ? testing::UnitTest::GetInstance()->random_seed() : 410);
  Linter linter;
  int legal = 0;
  for (int tries = 0; tries < 1000 && legal < 60; ++tries) {
    const std::string entries =
        legal % 4 == 3 ? random_dvo_entries(random) : random_entries(random);
    const auto design = test::try_to_plan(entries).design;
    if (!design) continue;
    ++legal;
    const auto fault = linter.lint(*design, emit::emit_all(*design));
    ASSERT_FALSE(fault) << "{" << entries << "}\n" << fault->message;
  }
  EXPECT_EQ(legal, 60);
}

}  // namespace
}  // namespace tfpgen::regress
