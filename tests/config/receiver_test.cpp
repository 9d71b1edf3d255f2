#include "config/reading.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::config {
namespace {

std::string receiver_with(const std::string& entries) {
  return R"({"part": "tfp201a", )" + entries + "}";
}

TEST(ReceiverKeys, DefaultsAndValues) {
  const Config plain = accepted(R"({"part": "TFP201"})");
  EXPECT_TRUE(plain.part.chip == "tfp201" && plain.receiver.high_drive);
  EXPECT_FALSE(plain.part.regenerates_syncs || plain.receiver.edid || plain.receiver.repeater);
  EXPECT_EQ(plain.receiver.pixels_per_clock, 1);

  const Config full = accepted(receiver_with(
      R"("pixels_per_clock": "2", "gated_clock": "yes", "stagger": true, "edge": "Falling",
         "drive_strength": "LOW", "control": "pins", "board": "ulx3s-25f")"));
  EXPECT_EQ(full.receiver.pixels_per_clock, 2);
  EXPECT_EQ(full.edge, Edge::falling);
  EXPECT_TRUE(full.part.regenerates_syncs && full.receiver.gated_clock && full.receiver.stagger &&
              full.receiver.edid);
  EXPECT_FALSE(full.receiver.high_drive || full.has_i2c());
}

TEST(ReceiverKeys, RefuseThoseOfTransmitters) {
  expect_refused({
      {receiver_with(R"("control": "i2c", "bus_width": 12, "source": "pins", "hdcp_stub": true)"),
       {"not-applicable /control", "not-applicable /bus_width", "not-applicable /source",
        "not-applicable /hdcp_stub"}},
      {receiver_with(R"("i2c_address_strap": 0, "deskew": 1, "datasheet": "as-printed")"),
       {"not-applicable /i2c_address_strap", "not-applicable /deskew",
        "not-applicable /datasheet"}},
      {receiver_with(R"("pixels_per_clock": 3)"), {"unknown-value /pixels_per_clock"}},
  });
}

TEST(ReceiverKeys, RefuseImpossibleCombinations) {
  expect_refused({
      {receiver_with(R"("sink": "repeater", "edid": true)"), {"conflict /sink", "conflict /edid"}},
      {receiver_with(
           R"("board": "ulx3s-85f", "sink": "repeater", "pixels_per_clock": 2, "control": "pins")"),
       {"conflict /pixels_per_clock", "conflict /control"}},
      {receiver_with(R"("board": "ulx3s-85f", "system_clock_mhz": 7)"),
       {"clock-too-slow /system_clock_mhz"}},
  });
}

TEST(ReceiverKeys, WarnOfSyncsThatThe201AsGridCannotHold) {
  for (const std::string line : {"64 72 79 96", "64 69 80 97"}) {
    Diagnostics diagnostics;
    EXPECT_TRUE(parse_config(plan::catalog(),
                             receiver_with(R"("mode": "25 )" + line + " 8 9 10 11\""), "dvi.json",
                             diagnostics));
    EXPECT_EQ(findings_of(diagnostics), Findings{"sync-too-short /mode"});
  }
  EXPECT_EQ(accepted(receiver_with(R"("mode": "25 64 70 78 97 8 9 10 11")")).mode.horizontal.sync,
            8);
  EXPECT_EQ(
      accepted(R"({"part": "tfp201", "mode": "25 64 65 66 97 8 9 10 11"})").mode.horizontal.sync,
      1);
}

TEST(DviInput, AnInheritedOneGivesWayToTheUsersPins) {
  const test::Workspace folder;
  const auto board_with = [&](const std::string& entries) {
    folder.write("b.json", R"({"extends": "ulx3s-85f", )" + entries + "}");
    return accepted(R"({"board": "b.json"})", folder / "dvi.json").board.value();
  };
  EXPECT_EQ(board_with(R"("title": "same")").input.value().lanes[3].n, "F3");
  EXPECT_FALSE(board_with(R"("leds": ["B1"])").input);
  EXPECT_FALSE(board_with(R"("leds": ["C6"])").input.value().pins.contains("odck"));
  EXPECT_FALSE(board_with(R"("dvi_input": null)").input);

  folder.write("b.json",
               R"({"extends": "ulx3s-85f", "dvi_input": {"clock": {"p": "G2", "n": "F3"}}})");
  expect_refused({{R"({"board": "b.json"})", {"pin-used-twice /dvi_input/clock/p"}}},
                 folder / "dvi.json");
}

}  // namespace
}  // namespace tfpgen::config
