#include "config/reading.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr const char* smallest = R"({
  "device": "up5k", "package": "sg48", "oscillator": {"pin": 35, "mhz": 12, "pll_pad": true},
  "tmds": {"lanes": [{"p": 2, "n": 3}, {"p": 4, "n": 6, "invert": true}, {"p": 9, "n": 10}],
           "clock": {"p": 11, "n": 12}}})";

Board loaded(const std::string& name_or_path) {
  Diagnostics diagnostics;
  auto board = load_board(plan::catalog(), name_or_path, diagnostics);
  if (!board || !diagnostics.all().empty()) throw std::runtime_error(diagnostics.text());
  return *board;
}

Board from_text(const std::string& text) {
  return loaded(test::Workspace().write("my board.json", text));
}

std::string facts(const Board& board) {
  Findings all{board.family,
               board.device,
               board.package + board.speed,
               board.oscillator_pin,
               board.oscillator.text(),
               board.drive == Drive::differential ? "pairs"
               : board.drive == Drive::lvds       ? "lvds"
                                                  : "legs"};
  if (board.transmitter) return join(all, " ") + " to a " + board.transmitter->part;
  for (const auto& lane : board.lanes) all.push_back(lane.p + (lane.invert ? "~" : "/") + lane.n);
  return join(all, " ");
}

TEST(BuiltInBoards, HaveTheMakersPins) {
  const std::string ulx3s = " CABGA3816 G2 25 MHz pairs A16/B16 A14/C14 A12/A13 A17/B18";
  const std::string ulx4m = " CABGA3816 G2 25 MHz pairs F17/G18 D18/E17 C18/D17 J20/K20";
  const std::map<std::string, std::string> expected{
      {"colorlight-i5", "ecp5 25k CABGA3816 P3 25 MHz pairs G19/H20 E20/F19 C20/D19 J19/K19"},
      {"colorlight-i9", "ecp5 45k CABGA3816 P3 25 MHz pairs G19/H20 E20/F19 C20/D19 J19/K19"},
      {"icebreaker-dvi12", "ice40 up5k sg48 35 12 MHz legs to a sii164"},
      {"icebreaker-dvi24", "ice40 up5k sg48 35 12 MHz legs to a sii164"},
      {"tang-nano-4k", "gowin gw1nsr-4c QN48PC6/I5 45 27 MHz lvds 30/29 32/31 35/34 28/27"},
      {"tang-nano-9k", "gowin gw1nr-9c QN88PC6/I5 52 27 MHz pairs 71/70 73/72 75/74 69/68"},
      {"tang-nano-20k", "gowin gw2ar-18c QN88C8/I7 4 27 MHz lvds 35/36 37/38 39/40 33/34"},
      {"hx8k-breakout", "ice40 hx8k ct256 J3 12 MHz legs N16/M15 M16/L16 K15/K16 K14/J14"},
      {"icebreaker", "ice40 up5k sg48 35 12 MHz legs 21/19 26/23 27/25 20/18"},
      {"icepi-zero", "ecp5 25k CABGA2566 M1 50 MHz pairs R13/T14 R15/T15 P16/R16 R12/T13"},
      {"icesugar-pro", "ecp5 25k CABGA2566 P6 25 MHz legs G1/F1 J1/H2 L1/K2 E2/D3"},
      {"ulx3s-12f", "ecp5 12k" + ulx3s},
      {"ulx3s-25f", "ecp5 25k" + ulx3s},
      {"ulx3s-45f", "ecp5 45k" + ulx3s},
      {"ulx3s-85f", "ecp5 85k" + ulx3s},
      {"ulx4m-ls", "ecp5 12k" + ulx4m},
      {"ulx4m-ls-25f", "ecp5 25k" + ulx4m},
      {"ulx4m-ls-45f", "ecp5 45k" + ulx4m},
      {"ulx4m-ls-85f", "ecp5 85k" + ulx4m}};
  ASSERT_EQ(built_in_board_names().size(), expected.size());
  for (const auto& name : built_in_board_names()) {
    const Board board = loaded(name);
    EXPECT_EQ(board.name, name);
    EXPECT_EQ(facts(board), expected.at(name));
    EXPECT_EQ(board.host.contains("bsel_scl") && board.host.contains("dsel_sda"),
              !board.transmitter)
        << name;
    EXPECT_FALSE(board.programmer.empty()) << name;
    // The ULX3S has its video pins on the top edge, where there are no 4:1 cells.
    EXPECT_EQ(board.gearing != GearingEdge::none,
              board.family != "ice40" && !name.starts_with("ulx3s"));
    EXPECT_EQ(board.pins.at(board.oscillator_pin).pll_pad, name.starts_with("icebreaker"));
  }
}

TEST(BuiltInBoards, TwoTakeAWholeHost) {
  for (const char* name : {"ulx3s-12f", "hx8k-breakout"}) {
    const Board board = loaded(name);
    EXPECT_EQ(board.host.size(), 42U) << name;  // IDCK, 24 data, DE, 2 syncs, 11 controls and I2S
    EXPECT_TRUE(board.pins.at(board.host.at("idck")).clock);
    const Lane pair = board.host_clock_pair.value_or(Lane{});
    EXPECT_EQ(board.pins.at(pair.p).clock_minus, pair.n);
  }
}

TEST(BoardFiles, CanBeShort) {
  const Board board = from_text(smallest);
  EXPECT_EQ(facts(board), "ice40 up5k sg48 35 12 MHz legs 2/3 4~6 9/10 11/12");
  EXPECT_EQ(board.name, "my-board");
  EXPECT_EQ(board.title, "my-board");
  EXPECT_EQ(board.pins.size(), 9U);
  EXPECT_TRUE(board.pins.at("35").pll_pad);
  EXPECT_EQ(board.input_millivolts, std::vector{3300});
}

TEST(BoardFiles, ExtendOthers) {
  const Board board = from_text(R"({"Extends": "ULX3S-25F", "package": "cabga381", "speed": "8",
    "oscillator": {"mhz": 27}, "leds": ["b2", {"pin": "C2", "active_low": true}], "reset": null,
    "hot_plug": "B20", "hold_high": "F1", "input_voltages": [3.3, 1.8],
    "host": {"scl": "B13", "data[0]": "C13"}, "pins": {"g3": {"label": "CLK"}, "P4": {}}})");
  EXPECT_EQ(facts(board), "ecp5 25k CABGA3818 G2 27 MHz pairs A16/B16 A14/C14 A12/A13 A17/B18");
  EXPECT_EQ(board.title, "my-board");
  ASSERT_EQ(board.leds.size(), 2U);
  EXPECT_TRUE(board.leds[0].pin == "B2" && !board.leds[0].active_low && board.leds[1].active_low);
  EXPECT_FALSE(board.reset);
  EXPECT_EQ(board.hot_plug, "B20");
  EXPECT_EQ(board.hold_high, Findings{"F1"});
  EXPECT_EQ(board.input_millivolts, (std::vector{3300, 1800}));
  EXPECT_EQ(board.host.at("bsel_scl") + board.host.at("data[0]") + board.host.at("data[1]"),
            "B13C13C11");
  EXPECT_TRUE(board.pins.at("G3").label == "CLK" && board.pins.at("G3").clock);
  EXPECT_TRUE(board.pins.contains("P4"));
}

TEST(BoardFiles, InheritedHostPinsGiveWay) {
  const Board board = from_text(R"({"extends": "hx8k-breakout", "host": {"rsen": "R1"},
    "tmds": {"clock": {"p": "K1", "n": "G14"}}})");
  EXPECT_FALSE(board.host.contains("data[0]") || board.host.contains("data[12]"));
  EXPECT_EQ(board.host.size(), 40U);
  EXPECT_FALSE(board.host_clock_pair);
}

TEST(BoardFiles, DdcPinsGiveWayOnlyIfInherited) {
  const auto ddc = [](const Board& board) {
    return board.ddc ? board.ddc->scl + " " + board.ddc->sda : "none";
  };
  const auto changed = [](const std::string& keys) {
    return from_text(R"({"extends": "ulx3s-12f", )" + keys + "}");
  };
  EXPECT_EQ(ddc(loaded("ulx3s-12f")), "E12 B19");
  EXPECT_EQ(ddc(loaded("icepi-zero")), "T3 T4");
  EXPECT_EQ(ddc(loaded("tang-nano-20k")), "52 53");
  EXPECT_EQ(ddc(loaded("icebreaker")), "none");
  for (const char* keys : {R"("ddc": null)", R"("leds": ["B19"])", R"("host": {"scl": "E12"})",
                           R"("uart": {"rx": "E12"})"}) {
    EXPECT_EQ(ddc(changed(keys)), "none") << keys;
  }
  const Board own = changed(R"("ddc": {"scl": "A4", "sda": "A5"})");
  EXPECT_EQ(ddc(own), "A4 A5");
  EXPECT_FALSE(own.host.contains("bsel_scl"));
  EXPECT_EQ(accepted(R"({"board": "tang-nano-20k", "control": "i2c", "pins": {"scl": 52}})")
                .pins.at("bsel_scl"),
            "52");
}

TEST(BoardFiles, PathsStartAtTheFileThatNamesThem) {
  const test::Workspace folder;
  folder.write({{"boards/base.json", smallest},
                {"boards/icebreaker.json", R"({"extends": "base.json", "pins": {"44": {}}})"},
                {"boards/slow.json", R"({"extends": "base.json", "oscillator": {"mhz": 4}})"}});
  const Config config =
      accepted(R"({"board": "boards/icebreaker.json", "pins": {"scl": 44}})", folder / "a.json");
  EXPECT_EQ(config.board.value_or(Board{}).lanes[0].p, "2");
  expect_refused(
      {{R"({"board": "base.json"})", {"file-not-found /board"}},
       {R"({"board": "boards/slow.json", "control": "i2c"})", {"clock-too-slow /board"}}},
      folder / "a.json");
}

TEST(BoardFiles, ErrorsNameTheFileAtFault) {
  const test::Workspace folder;
  folder.write({{"a.json", R"({"extends": "b.json"})"}, {"b.json", R"({"extends": "./a.json"})"}});
  const auto diagnostics = refused(R"({"board": "a.json", "edge": 1})", folder / "dvi.json");
  ASSERT_EQ(findings_of(diagnostics), (Findings{"unknown-value /edge", "extends-cycle /extends"}));
  EXPECT_EQ(diagnostics.all()[1].file, folder / "b.json");
}

TEST(BoardFiles, AnFpgaWithNoPllIsRefusedForThatReason) {
  const test::Workspace folder;
  for (const char* fpga : {"lp384 qn32", "LP384 cm49", "lp640 swg16tr", "lp1k swg16tr", "lp1k cm36",
                           "lp1k cm49", "lp1k cb81", "lp1k QN84", "hx1k vq100"}) {
    const auto names = words(fpga);
    const std::string text = replace_all(replace_all(smallest, "up5k", names[0]), "sg48", names[1]);
    Diagnostics diagnostics;
    EXPECT_FALSE(load_board(plan::catalog(), folder.write("board.json", text), diagnostics))
        << fpga;
    EXPECT_THAT(diagnostics.text(), testing::HasSubstr(names[1] + "\" has no PLL"));
  }
}

TEST(BoardFiles, AreCheckedStrictly) {
  const auto ice = [](const std::string& keys) {
    return R"({"extends":"icebreaker",)" + keys + "}";
  };
  const auto ecp = [](const std::string& keys) {
    return R"({"extends":"ulx3s-85f",)" + keys + "}";
  };
  const std::vector<BadInput> cases{
      {"{}",
       {"missing-key /device", "missing-key /package", "missing-key /oscillator",
        "missing-key /tmds"}},
      {R"({"extends": "nothing"})", {"unknown-board /extends"}},
      {R"({"extends": "board.json"})", {"extends-cycle /extends"}},
      {R"({"extnds": "icebreaker"})", {"unknown-key /extnds"}},
      {ice(R"("format_version": 3)"), {"newer-format /format_version"}},
      {ice(R"("device": "lp384")"), {"unknown-value /device"}},
      {ice(R"("family": "ecp5")"), {"conflict /family"}},
      {ice(R"("package": "ct256", "speed": 6)"), {"conflict /package", "conflict /speed"}},
      {ice(R"("name": "a b", "title": "a\nb")"), {"bad-name /name", "bad-text /title"}},
      {ice(R"("oscillator": {"pin": null, "mhz": 0})"),
       {"missing-key /oscillator/pin", "out-of-range /oscillator/mhz"}},
      {ice(R"("tmds": {"drive": "differential", "gearing": "left"})"),
       {"not-applicable /tmds/drive", "not-applicable /tmds/gearing"}},
      {ice(R"("tmds": {"milliamps": 8, "slew": "slow"})"),
       {"not-applicable /tmds/milliamps", "not-applicable /tmds/slew"}},
      {ecp(R"("tmds": {"milliamps": 6, "slew": "fast"})"),
       {"unknown-value /tmds/milliamps", "conflict /tmds/slew"}},
      {ice(R"("tmds": {"lanes": [{"p": 21, "n": 19}]})"), {"wrong-length /tmds/lanes"}},
      {ice(R"("tmds": {"clock": {"p": 35}})"), {"pin-used-twice /tmds/clock/p"}},
      {ice(R"("oscillator": {"pin": 20})"), {"pin-used-twice /oscillator/pin"}},
      {ice(R"("leds": [11, 11, {}])"), {"pin-used-twice /leds/1", "missing-key /leds/2/pin"}},
      {ice(R"("ddc": {"scl": 3})"), {"missing-key /ddc/sda"}},
      {ice(R"("ddc": {"scl": 3, "sda": 21})"), {"pin-used-twice /ddc/sda"}},
      {ice(R"("host": {"de": 21})"), {"pin-used-twice /host/de"}},
      {ice(R"("host": {"idck_n": 3})"), {"not-applicable /host/idck_n"}},
      {ecp(R"("leds": ["B2\"; X", "1A", "", "B02", "B 2"])"),
       {"bad-pin /leds/0", "bad-pin /leds/1", "bad-pin /leds/2", "bad-pin /leds/3",
        "bad-pin /leds/4"}},
      {ecp(R"("oscillator": {"pll_pad": true})"), {"not-applicable /oscillator/pll_pad"}},
      {ecp(R"("pins": {"P4": {}, "p4": {}, "x;": {}})"),
       {"duplicate-key /pins/p4", "bad-pin /pins/x;"}},
      {ecp(R"("pins": {"P4": {"label": "gp0"}, "P3": {"label": "G2"}})"),
       {"duplicate-label /pins/P4/label", "duplicate-label /pins/P3/label"}},
      {ecp(R"("pins": {"P4": {"clock_minus": "P4"}})"), {"conflict /pins/P4/clock_minus"}},
  };
  const test::Workspace folder;
  for (const auto& [text, findings] : cases) {
    Diagnostics diagnostics;
    EXPECT_FALSE(load_board(plan::catalog(), folder.write("board.json", text), diagnostics))
        << text;
    EXPECT_THAT(findings_of(diagnostics), testing::UnorderedElementsAreArray(findings)) << text;
  }
}

}  // namespace
}  // namespace tfpgen::config
