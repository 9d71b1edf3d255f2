// Designs with no DE, a timing of their own, and further pins and clocks.
#include "pipeline/source/small_vga.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

TEST_F(SmallVga, APllBelowItsDetectorsRatingIsAWarning) {
  write_design(", input slow", R"(wire locked;
    EHXPLLL #(.CLKOP_DIV(100), .FEEDBK_PATH("INT_OP")) pll (.CLKI(slow), .LOCK(locked));
    assign tint = 8'h80;)");
  config.erase("board");
  config["source"]["clocks"]["slow"] = 5;
  const Outcome outcome = run("check");
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.log, testing::ContainsRegex("warning.odd-pll.*detector runs at 5 MHz"));
}

TEST_F(SmallVga, WindowLosesNoRowWhereverVsyncChanges) {
  write_design();
  // From just under half a line before HSYNC's edge to half a line after it; 64 is x = 0.
  for (const int at : {21, 52, 64, 84}) {
    source()["parameters"] = {{"VSYNC_AT", at}};
    source()["timing"] = at == 21 ? "loose" : "exact";
    const Outcome outcome = run("check");
    ASSERT_EQ(outcome.status, 0) << at << outcome.log;
    EXPECT_THAT(outcome.err, Not(HasSubstr("outside-window")));
    EXPECT_TRUE(shows_tint(0x80)) << at;
  }
}

TEST_F(SmallVga, LooseTakesEitherPolarityFromAnyStart) {
  write_design();
  source()["timing"] = "loose";
  for (const int first_line : {0, 16, 17, 30, 44}) {
    source()["parameters"] = {{"POSITIVE", 1}, {"FIRST_LINE", first_line}};
    const Outcome outcome = run("check");
    ASSERT_EQ(outcome.status, 0) << first_line << outcome.log;
    EXPECT_THAT(outcome.err, HasSubstr("it is 25.2 48 52 56 64 40 44 46 56 +hsync +vsync"));
    EXPECT_TRUE(shows_tint(0x80)) << first_line;
  }
}

TEST_F(SmallVga, LooseEndsAtTwoPercent) {
  write_design();
  source()["parameters"] = {{"H_TOTAL", 65}, {"H_SYNC", 53}, {"VSYNC_AT", 53}};
  Outcome outcome = run("check");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr(R"("timing": "loose")"));
  source()["timing"] = "loose";
  outcome = run("check");
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, HasSubstr("warning[loose-timing]: the timing is not quite that of"));
  EXPECT_TRUE(shows_tint(0x80));

  source()["parameters"].update({{"V_TOTAL", 57}, {"V_SYNC", 45}});
  outcome = run("check");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("the frame rate is -3.27% off"));
  source()["parameters"] = {{"H_TOTAL", 66}, {"V_TOTAL", 54}};
  outcome = run("check");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("the line rate is -3.03% off"));
}

TEST_F(SmallVga, LooseMustBeSteadyAndOfTheModesSize) {
  source()["timing"] = "loose";
  write_design(", output de", "assign tint = 1; assign de = x < 47 && y < 40;");
  Outcome outcome = run("check");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("must still have the mode's size"));
  write_design(", output de",
               R"(reg odd = 0; always @(posedge clk) if (x == 0 && y == 50) odd <= !odd;
    assign tint = 1; assign de = x >= odd && x < 48 + odd && y < 40;)");
  outcome = run("check");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("the timing changes from frame to frame"));
}

TEST_F(SmallVga, ColourOutsideTheWindowGetsTheOffsetThatFits) {
  write_design();
  source()["parameters"] = {{"H_SYNC", 55}, {"VSYNC_AT", 55}, {"V_SYNC", 42}};
  Outcome outcome = run("check");
  EXPECT_THAT(outcome.err, HasSubstr("x runs from -3 to 44 and y from 2 to 41"));
  EXPECT_THAT(outcome.err, HasSubstr(R"(write "offset": [-3, 2])"));
  source()["offset"] = {-3, 2};
  outcome = run("check");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, Not(HasSubstr("warning")));
  EXPECT_TRUE(shows_tint(0x80));
}

TEST_F(SmallVga, ASyncThatStopsFails) {
  write_design(", output late", R"(reg [3:0] frames = 0; assign tint = 1;
    always @(posedge clk) if (x == 0 && y == 0 && !rst && frames < 15) frames <= frames + 1;
    assign late = vsync || frames > 5;)");
  source().update({{"timing", "loose"}, {"ports", {{"vsync", "late"}}}});
  const Outcome outcome = run("check", {"--frames", "8"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("the picture stops after"));
}

TEST_F(SmallVga, SkipsFramesAndPressesButtonsWithOrWithoutABoard) {
  write_design(", input [1:0] keys_n",
               R"(reg [3:0] frames = 0; assign tint = {frames, 2'b10, ~keys_n};
    always @(posedge clk) if (x == 0 && y == 55) frames <= frames + 1;)");
  source()["inputs"] = {{"keys_n", "!buttons"}};
  for (const json& board : {json(), json("ulx3s-85f")}) {
    config["board"] = board;
    const Outcome outcome =
        run("check", {"--skip", "3", "--frames", "4", "--press", "0@5-6", "--press", "1@6"});
    ASSERT_EQ(outcome.status, 0) << outcome.log;
    // The core's job starts beside this one, and may say so at any point.
    auto frames = split(outcome.err, '\n');
    std::erase_if(frames, [](const std::string& line) { return !line.starts_with("==> Frame"); });
    EXPECT_THAT(join(frames, "\n"), HasSubstr("Frame 3 of 7, skipped\n==> Frame 4 of 7\n"));
    EXPECT_TRUE(shows_tint(0x48));
    EXPECT_TRUE(shows_tint(0x59, "frame-2.png"));
    EXPECT_TRUE(shows_tint(0x6B, "frame-3.png"));
    EXPECT_TRUE(shows_tint(0x78, "frame-4.png"));
    EXPECT_TRUE(shows_tint(0x48, "animation.png"));
    EXPECT_THAT(folder.read("out/dvi/report.html"),
                HasSubstr("CGFjVEw"));  // the acTL chunk, in base 64
  }
  for (const char* press : {"2@1", "0@3", "0@2-1", "0", "x@1"}) {
    EXPECT_EQ(run("check", {"--frames", "2", "--press", press}).status, 2) << press;
  }
  ASSERT_EQ(run("check").status, 0);
  EXPECT_FALSE(folder.has("out/dvi/animation.png"));
  folder.write("out/dvi/animation.png", "mine");
  EXPECT_EQ(run("check", {"--frames", "2"}).status, 2);
  EXPECT_EQ(folder.read("out/dvi/animation.png"), "mine");
}

TEST_F(SmallVga, EveryTransmitterShowsItWithNoBoard) {
  write_design();
  const json plain = config;
  for (const char* keys :
       {R"({"control": "i2c"})", R"({"control": "pins", "bus_width": 12, "edge": "falling"})",
        R"({"part": "tfp510", "hdcp_stub": true})", R"({"part": "tfp420"})"}) {
    config = plain;
    config.update(json::parse(keys));
    const Outcome outcome = run("check");
    ASSERT_EQ(outcome.status, 0) << keys << outcome.log;
    EXPECT_TRUE(shows_tint(0x80)) << keys;
  }
}

TEST_F(SmallVga, AFaultInTheCoreFailsWithNoBoard) {
  write_design();
  ASSERT_EQ(run("generate").status, 0);
  const std::string top = folder.read("out/dvi/rtl/dvi_top.v");
  folder.write("out/dvi/rtl/dvi_top.v",
               replace_all(top, ".data(data),\n", ".data(data ^ 24'd2),\n"));
  const Outcome outcome = run("check", {"--rtl", "out/dvi"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("dvi_top: error[mismatch]"));
}

// The tint is the ticks of `other` in a line, and then what the pins read.
class WithPinsAndAClock : public SmallVga {
 protected:
  WithPinsAndAClock() {
    write_design(", input other, input [1:0] data, inout sda, output echo", R"(
      reg [9:0] ticks = 0, seen = 0, before = 0, a_frame = 0;
      reg was_reset = 0;
      always @(posedge other) begin ticks <= ticks + 1; if (rst) was_reset <= 1; end
      always @(posedge clk) if (x == 0 && y == 42) before <= ticks;
        else if (x == 0 && y == 50) a_frame <= ticks - before;
      assign sda = y == 45 ? 1'b0 : 1'bz;
      assign echo = data[0];
      assign tint = {a_frame[7:4], was_reset & `ONE, sda, data};)");
    source()["defines"] = {{"ONE", "1'b1"}};
  }

  void give(const json& pins, double mhz) {
    source()["pins"] = {{"data", {{"pin", {pins[0], pins[1]}}, {"idle", 2}}},
                        {"sda", {{"pin", pins[2]}, {"pull", "up"}}},
                        {"echo", pins[3]}};
    source()["clocks"] = {{"other", mhz}};
  }
};

TEST_F(WithPinsAndAClock, RunsAtItsTrueRateWithNoBoard) {
  give({"A", "B", "C", "D"}, 10);
  const Outcome outcome = run("check");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows_tint(0xCE));  // 512 pixel clocks are 203 ticks
}

TEST_F(WithPinsAndAClock, BuildsWithAPllAndGradesIt) {
  config["board"] = "hx8k-breakout";
  config["mode"] = "25.2 48 52 56 64 40 44 46 56 -hsync -vsync";
  give({"UART_RX", "B11", "A11", "UART_TX"}, 10);
  const Outcome outcome = run("build");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows_tint(0xCE));
  EXPECT_THAT(outcome.out, HasSubstr("other: needs 10.0"));
  EXPECT_THAT(outcome.out, HasSubstr("paths from other to clk_pixel, which are unrelated clocks"));
  EXPECT_THAT(folder.read("out/dvi/dvi.pcf"), HasSubstr("-pullup yes sda A11"));
}

TEST_F(WithPinsAndAClock, SharesTheOscillatorOnThePllsPad) {
  config["board"] = "icebreaker";
  give({"UART_RX", "4", "2", "UART_TX"}, 12);
  const Outcome outcome = run("build");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows_tint(0xFE));  // 244 ticks
  EXPECT_THAT(outcome.out, Not(HasSubstr("not known")));
}

TEST_F(SmallVga, ASlowPathOnAFurtherClockStopsTheBuild) {
  write_design(", input other", R"(reg [9:0] n = 0, q = 0; assign tint = q;
    always @(posedge other) begin n <= n + 77; q <= n / {n[4:0], q[3:0], 1'b1}; end)");
  config["board"] = "hx8k-breakout";
  source()["clocks"] = {{"other", 96}};
  const Outcome outcome = run("build", {"--no-check", "--pnr-seed", "1"});
  EXPECT_EQ(outcome.status, 4) << outcome.log;
  EXPECT_THAT(outcome.err, testing::ContainsRegex("other [^\n]* needs 96"));
  EXPECT_FALSE(folder.has("out/dvi/dvi.bin"));
}

TEST_F(SmallVga, SlangTakesNoParameters) {
  write_design();
  config["board"] = "icebreaker";
  source()["reader"] = "slang";
  source()["parameters"] = {{"CLOCKS", 1}};
  EXPECT_THAT(run("generate").err, HasSubstr("/source/reader: error[conflict]"));
}

TEST_F(SmallVga, PixelsOfSeveralClocksAreTakenOnce) {
  write_design();
  for (const auto& [clocks, board] :
       {std::pair{2, json()}, {5, json()}, {4, json("hx8k-breakout")}}) {
    config["board"] = board;
    source()["parameters"] = {{"CLOCKS", clocks}};
    source()["clocks"] = {{"clk", 25 * clocks}};
    const Outcome outcome = run("check", {"--frames", "20"});
    ASSERT_EQ(outcome.status, 0) << clocks << outcome.log;
    EXPECT_TRUE(shows_tint(0x80, "frame-20.png")) << clocks;
  }
  config["board"] = "icebreaker";
  EXPECT_THAT(run("generate").err, HasSubstr("icebreaker has no PLL to spare"));
}

}  // namespace
}  // namespace tfpgen::test
