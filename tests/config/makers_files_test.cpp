// Board files made from what a board's maker ships.
#include "config/reading.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "plan/pins.hpp"

namespace tfpgen::config {
namespace {

using testing::HasSubstr;

struct MakersFiles : testing::Test {
  MakersFiles() {
    // An ECP5's file, with the other family's extension.
    folder.write("boards/pins.pcf", R"(
      LOCATE COMP "clk" SITE "G2"; FREQUENCY PORT "clk" 25 MHz;
      LOCATE COMP "dvi[0]" SITE "A16"; LOCATE COMP "dvi[1]" SITE "A14"; # LOCATE COMP "x" SITE "B1";
      LOCATE COMP "dvi[2]" SITE "A12"; LOCATE COMP "dvi[3]" SITE "A17"; IOBUF PORT "dvi[3]" IO_TYPE=LVDS;
      LOCATE COMP "button" SITE "R1"; IOBUF PORT "button" IO_TYPE = SSTL135_I;
      LOCATE COMP "led" SITE "B2"; LOCATE COMP "LED" SITE "C2"; LOCATE COMP "also_led" SITE "B2";
      LOCATE COMP "C2" SITE "D2";)");
  }

  // `more` may give any key but those of the base a second time.
  [[nodiscard]] std::string board_with(const std::string& more) const {
    folder.write("boards/base.json", R"({"device": "LFE5U-45F-7BG381C", "constraints": "pins.pcf",
      "oscillator": {"pin": "clk", "mhz": 25},
      "tmds": {"lanes": [{"p": "dvi[0]"}, {"p": "DVI[1]"}, {"p": "A12"}], "clock": {"p": "dvi[3]"}}})");
    return folder.write("b.json", R"({"extends": "boards/base.json", )" + more + "}");
  }

  [[nodiscard]] test::Planned planned(const std::string& board,
                                      const std::string& entries = "") const {
    return test::try_to_plan(R"("board": ")" + board_with(board) + "\", " + entries);
  }

  test::Workspace folder;
};

TEST_F(MakersFiles, LendNamesAndStandards) {
  const plan::Design design =
      planned(
          R"("reset": "button", "leds": ["also_led", "LED"], "pins": {"C2": {"io_standard": "lvcmos18"}})")
          .design.value();
  const Board& board = design.config.board.value();
  EXPECT_EQ(board.device + " " + board.package + " " + board.speed, "45k CABGA381 7");
  EXPECT_EQ(board.drive, Drive::differential);
  const auto placed = [&](const char* signal) {
    const family::Pin* pin = plan::find_pin(design, signal);
    return pin->site + " " + family::family_of(board).pin_options(*pin);
  };
  EXPECT_EQ(placed("tmds_p[1]"), "A14 IO_TYPE=LVCMOS33D DRIVE=4");
  EXPECT_EQ(placed("reset_button"), "R1 IO_TYPE=SSTL135_I PULLMODE=DOWN");
  EXPECT_EQ(placed("leds[0]"), "B2 IO_TYPE=LVCMOS33 PULLMODE=NONE");
  EXPECT_EQ(placed("leds[1]"), "C2 IO_TYPE=LVCMOS18 PULLMODE=NONE");
}

TEST_F(MakersFiles, FaultsGetOneErrorEach) {
  for (const auto& [keys, finding] : std::vector<std::pair<const char*, const char*>>{
           {R"("leds": ["Led"])", "duplicate-label /leds/0"},
           {R"("leds": ["C2"])", "duplicate-label /leds/0"},
           {R"("leds": ["x"])", "bad-pin /leds/0"},
           {R"("leds": ["led", "also_led"])", "pin-used-twice /leds/1"},
           {R"("constraints": "none.lpf")", "file-not-found /constraints"},
           {R"("constraints": "b.json")", "bad-pin /constraints"},
           {R"("tmds": {"clock": {"p": "button"}})", "bank-voltage /tmds"},
           {R"("device": "LFE5U-45F-7BG381C", "speed": 8)", "conflict /speed"},
           {R"("device": "LFE5U-45F-7XY381C")", "unknown-value /device"}}) {
    EXPECT_THAT(findings_of(planned(keys).diagnostics), testing::ElementsAre(finding)) << keys;
  }
  EXPECT_THAT(findings_of(planned(R"("tmds": {"drive": "single_ended"})").diagnostics),
              testing::AllOf(testing::SizeIs(4), testing::Contains("missing-key /tmds/clock/n")));
}

TEST_F(MakersFiles, AHostCannotUseAPinOfAnotherVoltage) {
  const auto said = [&](const char* standard) {
    const std::string pins = R"("pins": {"P4": {"io_standard": ")" + std::string(standard) + "\"}}";
    const std::string board = folder.write("u.json", R"({"extends": "ulx3s-85f", )" + pins + "}");
    return test::try_to_plan(R"("source": "pins", "pins": {"de": "P4"}, "board": ")" + board + '"')
        .diagnostics.text();
  };
  EXPECT_THAT(said("LVCMOS18"), HasSubstr("de is a 3.3 V signal, and pin P4 of u is LVCMOS18"));
  EXPECT_EQ(said("LVTTL33"), "");
}

TEST_F(MakersFiles, PartNumbersGiveTheDeviceThePackageAndTheGrade) {
  const auto read = [&](const std::string& base, const std::string& keys) {
    Diagnostics said;
    const auto board =
        load_board(plan::catalog(),
                   folder.write("p.json", R"({"extends": ")" + base + "\", " + keys + "}"), said);
    return board ? board->device + " " + board->package + " " + board->speed : said.text();
  };
  EXPECT_EQ(read("ulx3s-85f", R"("device": "LFE5UM5G-85F-8MG285I")"), "um5g-85k CSFBGA285 8");
  EXPECT_EQ(read("ulx3s-85f", R"("device": "lfe5um-25f", "package": "BG381")"),
            "um-25k CABGA381 6");
  EXPECT_EQ(read("icebreaker", R"("device": "ICE40UP5K-SG48ITR50")"), "up5k sg48 ");
  EXPECT_EQ(read("icebreaker", R"("device": "iCE40HX4K-TQ144")"), "hx4k tq144 ");
  EXPECT_THAT(read("icebreaker", R"("device": "iCE40HX1K-VQ100")"), HasSubstr("has no PLL"));
  EXPECT_THAT(read("icebreaker", R"("pins": {"9": {"io_standard": "LVCMOS18"}})"),
              HasSubstr("only for the ecp5"));
}

TEST_F(MakersFiles, AConstraintsFileAsTheBoardShowsWhatToWrite) {
  const Diagnostics said = refused(R"({"board": "boards/pins.pcf"})", folder / "c.json");
  ASSERT_THAT(findings_of(said), testing::ElementsAre("wrong-form /board"));
  EXPECT_THAT(said.text(),
              HasSubstr(R"("constraints": "pins.pcf", "oscillator": {"pin": "clk", "mhz": 25})"));
}

TEST(PinKeys, DdcLinesOnATransmitterGetAWarning) {
  const Config config =
      warned(R"({"board": "ulx3s-85f", "pins": {"ddc_scl": "GP26", "sda": "GN26"}})",
             {"not-applicable /pins/ddc_scl"});
  EXPECT_EQ(config.pins.at("bsel_scl"), "B13");
}

}  // namespace
}  // namespace tfpgen::config
