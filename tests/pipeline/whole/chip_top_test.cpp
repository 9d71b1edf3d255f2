// Tops that drive a real chip, with the usual faults planted in them.
#include "helpers/edids.hpp"
#include "pipeline/whole/whole_top.hpp"

namespace tfpgen::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

struct TopOn12Wires : WholeTop {
  TopOn12Wires() : WholeTop("chip-12-wires") {}
};

TEST_F(TopOn12Wires, IsComparedWithAMonitorsModes) {
  std::string edid = panel_edid();
  edid[35] = 0;
  folder.write("panel", with_checksums(edid));
  config["monitor"] = "panel";
  EXPECT_THAT(check(0), HasSubstr("warning[mode-not-listed]: Panel does not list 640x480@60"));
  EXPECT_EQ(report()["monitor"]["lists_mode"], false);
}

TEST_F(TopOn12Wires, ShowsItsPictureAndReportsItsTiming) {
  EXPECT_THAT(check(0), Not(HasSubstr("warning")));
  EXPECT_TRUE(shows_gradient());
  EXPECT_EQ(report()["whole_top"], "chip_12_wires");
  EXPECT_EQ(report()["pixel_clock"]["achieved_mhz"], 25.125);
  EXPECT_EQ(report()["check"]["modeline"], "25.125 640 656 752 800 480 490 492 525 -hsync -vsync");
}

TEST_F(TopOn12Wires, TheWrongEdgeFails) {
  config["edge"] = "falling";
  EXPECT_THAT(check(1), AllOf(HasSubstr("wrong edge"), HasSubstr(R"(write "edge": "rising")")));
}

TEST_F(TopOn12Wires, SwappedHalvesAreShownAndNamed) {
  plant("controls, rgb[11:0]}", "controls, rgb[23:12] }");
  plant("controls, rgb[23:12]};", "controls, rgb[11:0]};");
  EXPECT_THAT(check(0), HasSubstr("warning[halves-swapped]"));
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480, [](int x, int y) {
    return (gradient(x, y) & 0xFFF) << 12 | gradient(x, y) >> 12;
  }));
}

TEST_F(TopOn12Wires, ASecondHalfOfTheNextPixelIsAWarning) {
  plant("(second)", "({second[15:12], rgb[23:12]})");
  plant("rgb   <= {x[9:2], y[8:1], x[6] == y[6] ? 8'h00 : 8'hC0}", "rgb <= {24{x[3]}}",
        "gradient.v");
  EXPECT_THAT(check(0), HasSubstr("seem to be of neighbouring pixels"));
}

TEST_F(TopOn12Wires, DataThatChangesAtTheLatchingEdgeIsAWarning) {
  config.erase("deskew");
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[edge-race]"), HasSubstr(R"("edge")"),
                              HasSubstr(R"("deskew" of -3)")));
  EXPECT_TRUE(shows_gradient());
  config["deskew"] = -1;
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[short-margin]"), HasSubstr("0.35 ns after")));
}

TEST_F(TopOn12Wires, AChipStrappedFor24Fails) {
  config["bus_width"] = 24;
  EXPECT_THAT(check(1), HasSubstr("wrong bus width"));
}

TEST_F(TopOn12Wires, APllOutOfRangeFails) {
  plant("(3'd5)", "(3'd4)");
  plant("7'd66", "7'd33");
  EXPECT_THAT(check(1), HasSubstr("its VCO would run at 408 MHz, outside 533 to 1066 MHz"));
  EXPECT_FALSE(folder.has("out/dvi/frame.png"));
}

TEST_F(TopOn12Wires, IsHeldToAModeThatTheConfigGives) {
  config["mode"] = "640x480@60";
  check(0);
  config["mode"] = "800x600@60";
  EXPECT_THAT(check(1), HasSubstr(R"(write "mode": "25.125 640 656 752 800)"));
}

struct TopWithI2c : WholeTop {
  TopWithI2c() : WholeTop("chip-i2c") {}
};

TEST_F(TopWithI2c, WakesTheChipAndItsTrafficIsPrinted) {
  EXPECT_THAT(check(0), HasSubstr("i2cset -y 0 0x38 0x08 0x37"));
  EXPECT_TRUE(shows_gradient());
  EXPECT_THAT(report()["check"]["i2c"], ElementsAre("i2cset -y 0 0x38 0x08 0x37"));
}

TEST_F(TopWithI2c, LeavingPdClearFails) {
  plant("8'h37", "8'h36");
  EXPECT_THAT(check(1), AllOf(HasSubstr("PD (bit 0 of CTL_1_MODE, 0x08) is 0"),
                              HasSubstr("set PD: i2cset -y 0 0x38 0x08 0x37")));
}

TEST_F(TopWithI2c, TheEdgeAtWhichTheDataChangesIsAWarning) {
  plant("8'h37", "8'h35");
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[edge-race]"), HasSubstr("set EDGE, bit 1")));
}

TEST_F(TopWithI2c, Choosing12WiresFails) {
  plant("8'h37", "8'h33");
  EXPECT_THAT(check(1), HasSubstr("wrong bus width"));
}

TEST_F(TopWithI2c, TheAddressFollowsTheStraps) {
  plant("7'h38", "7'h3F");
  EXPECT_THAT(check(1), AllOf(HasSubstr("nothing acknowledges"), HasSubstr("chip is at 0x38")));
  config["i2c_address_strap"] = 7;
  check(0);
}

TEST_F(TopWithI2c, AMasterThatIsTooFastAndDrivesSdaHighIsWarnedOf) {
  plant("+ 13'd1", "+ 13'd8");
  plant("sda_low ? 1'b0 : 1'bz", "!sda_low");
  EXPECT_THAT(check(0), AllOf(HasSubstr("SCL runs at 781 kHz"), HasSubstr("drives SDA high")));
}

// The master reads VEN_ID's low byte, and shows it as the picture's blue.
TEST_F(TopWithI2c, AMasterReadsWhatTheChipSends) {
  plant("reg  [28:0] bits = {",
        "reg [68:0] bits = {1'b0, ADDRESS, 2'b01, 9'd1, 1'b1, ADDRESS, 2'b11, 9'h1FF, 2'b01, ");
  plant("reg  [ 4:0] slot = 5'd0;", "reg [6:0] slot = 0; reg [7:0] got = 0;");
  plant("slot == 5'd30", "slot == 70");
  plant("slot != 5'd0 && slot < 5'd29", "slot != 0 && slot != 39 && slot != 40 && slot < 69");
  plant("if (tick == 8'd64) {sda_low, bits} <= {!bits[28], bits[27:0], 1'b1};",
        "if (tick == 64) {sda_low, bits} <= {!bits[68], bits[67:0], 1'b1};"
        "if (tick == 192 && slot == 19) sda_low <= 1;"
        "if (tick == 192 && slot >= 29 && slot < 37) got <= {got[6:0], sda};");
  plant("(data)", "()");
  plant("assign scl", "assign data = got; assign scl");
  check(0);
  EXPECT_THAT(report()["check"]["i2c"],
              ElementsAre("i2cget -y 0 0x38 0x00", "0x4c", "i2cset -y 0 0x38 0x08 0x37"));
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480, [](int, int) { return 0x4C; }));
}

TEST_F(TopWithI2c, TheBusWorksAsYosysReadsIt) {
  plant("wire        is_done", "reg twice; reg twice; wire is_done");
  EXPECT_THAT(check(0), AllOf(HasSubstr("as Yosys reads it"), HasSubstr("0x38 0x08 0x37")));
}

TEST_F(TopWithI2c, AScriptStandsInForAMaster) {
  folder.write("wake.sh", "i2cset -y 0 0x38 0x08 0x37\ni2cget -y 0 0x38 0x00\n");
  EXPECT_THAT(run("check", {"--i2c", "wake.sh"}).log, HasSubstr("no other master"));
  source()["ports"].erase("scl");
  source()["ports"].erase("sda");
  source()["inputs"] = {{"scl", 1}, {"sda", 1}};
  config["control"] = "i2c";
  EXPECT_THAT(check(0, {"--i2c", "wake.sh"}), HasSubstr("0x4c"));
  EXPECT_TRUE(shows_gradient());
  EXPECT_THAT(check(1), HasSubstr("powered down"));
}

TEST_F(TopWithI2c, IselLowTurnsTheBusOff) {
  source()["ports"]["isel"] = "1'b0";
  EXPECT_THAT(run("check").log, HasSubstr("ISEL is low, which turns I2C off"));
}

TEST_F(TopWithI2c, NarrowColoursHaveTheirLowBitsGrounded) {
  source()["ports"].erase("data");
  source()["ports"].update({{"r", "data[23:20]"}, {"g", "data[15:10]"}, {"b", "data[7]"}});
  check(0);
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 640, 480,
                    [](int x, int y) { return gradient(x, y) & 0xF0FC80; }));
}

TEST_F(TopWithI2c, SwappedSyncsFail) {
  source()["ports"].update({{"hsync", "vsync"}, {"vsync", "hsync"}});
  EXPECT_THAT(check(1), HasSubstr("HSYNC and VSYNC are swapped"));
}

TEST_F(TopWithI2c, AnInvertedDeFails) {
  source()["ports"]["de"] = "!de";
  EXPECT_THAT(check(1), HasSubstr("inverted"));
}

}  // namespace
}  // namespace tfpgen::test
