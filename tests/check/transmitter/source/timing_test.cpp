// A user's source that makes its own timing, late, wrongly or not at all.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <regex>

#include "check/generated.hpp"

namespace tfpgen::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// The raster and the quirk come from a memory, so that one compiled simulation serves every case.
constexpr const char* quirky_source = R"(
module quirky (input clk, input rst, output [7:0] r, g, b, output de, hsync, vsync);
  reg [15:0] set [0:8];
  initial $readmemh("set.hex", set);
  wire [15:0] width = set[0], h_start = set[1], h_end = set[2], h_total = set[3];
  wire [15:0] height = set[4], v_start = set[5], v_end = set[6], v_total = set[7];
  wire [31:0] is = 32'd1 << set[8];

  reg [15:0] x = 0, y = 0, frame = 0, age = 0;
  reg half = 0;
  wire waiting = age < 20000;
  wire stopped = is[1] && waiting || is[4] && frame == 2 || is[13] && half;
  wire short_line = y == 3 && (is[5] || is[3] && frame == 1 || is[20] && frame[1:0] == 1);
  wire short_frame = is[6] && frame[0] || is[7] && !frame[0];
  always @(posedge clk) if (!rst) begin
    half <= !half;
    if (waiting) age <= age + 1;
    if (!stopped) begin
      x <= x + 1;
      if (x == h_total - 1 - short_line) begin
        x <= 0;
        y <= y + 1;
        if (y == v_total - 1 - short_frame) begin
          y <= is[8] && frame != 0;
          frame <= frame + 1;
        end
      end
    end
`ifndef SYNTHESIS
    if (is[21] && frame == 2) $finish;
    if (is[22] && frame == 2) $stop;
    if (is[23] && frame == 2) $error("no");
`endif
  end

  wire dark = is[2] && waiting || is[9] && !frame[0] || is[14];
  wire early = is[24] && y == 3;
  wire active = x < width - early && y < height;
  wire h = x >= h_start && x < h_end || is[10] && y == 5 && x == h_end + 1;
  wire [15:0] line = is[25] && x >= h_start ? y + 1 : y;
  wire v = line >= v_start && line < v_end || is[11] && y == v_total - 2;
  assign de = (active && !dark) ^ is[15] || is[26];
  assign hsync = is[16] ? !v : !h || is[17];
  assign vsync = is[16] ? !h : !v && !is[18];
  assign {r, g, b} = is[19] ? 24'h102030 : {8'd1, y[7:0], x[7:0]};
endmodule
)";

enum class Quirk {
  none = 0,
  starts_late = 1,
  de_starts_late = 2,
  ragged_first_frame = 3,
  stops = 4,
  short_line = 5,
  short_odd_frames = 6,
  short_even_frames = 7,
  wraps_to_one = 8,
  dark_even_frames = 9,
  hsync_glitch = 10,
  vsync_twice = 11,
  half_rate = 13,
  de_low = 14,
  de_inverted = 15,
  syncs_swapped = 16,
  hsync_high = 17,
  vsync_low = 18,
  one_colour = 19,
  ragged_every_fourth = 20,
  finish = 21,
  stop = 22,
  error = 23,
  narrow_line = 24,
  vsync_with_hsync = 25,
  de_high = 26
};

using Raster = std::array<int, 8>;
constexpr Raster small_raster{64, 68, 80, 92, 24, 26, 28, 31};

Generated quirky(Quirk quirk, const Raster& raster = small_raster,
                 const std::string& entries = small_mode()) {
  std::string words;
  for (const int number : raster) words += fmt::format("{:x}\n", number);
  return Generated(
      entries + R"(, "board": "icebreaker", "source": {"files": ["quirky.sv"], "top": "quirky"})",
      {{"quirky.sv", quirky_source},
       {"set.hex", words + fmt::format("{:x}\n", static_cast<int>(quirk))}});
}

std::string verdict_on(Quirk quirk, const Raster& raster = small_raster,
                       const std::string& entries = small_mode()) {
  Generated board = quirky(quirk, raster, entries);
  board.options.start_clocks = 50'400;
  return board.verdict();
}

// The config's entry that a mismatch offers.
std::string offered_mode(const std::string& verdict) {
  std::smatch match;
  return std::regex_search(verdict, match, std::regex(R"("mode": "[^"]*")")) ? match.str() : "";
}

void expect_whole_picture(const Generated& board) {
  const check::Result result = board.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_TRUE(result.warnings.empty());
  const image::Image frame = board.frame(result);
  ASSERT_EQ(std::pair(frame.width, frame.height), std::pair(64, 24));
  EXPECT_EQ(frame.pixels.front(), 0x010000U);
  EXPECT_EQ(frame.pixels.back(), 0x01173FU);
}

TEST(SourceTiming, ASlowOrRaggedStartPasses) {
  for (const Quirk quirk :
       {Quirk::none, Quirk::starts_late, Quirk::de_starts_late, Quirk::ragged_first_frame}) {
    SCOPED_TRACE(static_cast<int>(quirk));
    expect_whole_picture(quirky(quirk));
  }
  EXPECT_THAT(quirky(Quirk::ragged_first_frame).check().runs.back().summary,
              HasSubstr("after 1 ragged frame"));
}

TEST(SourceTiming, TheWaitHasALimitThatIsNamed) {
  Generated board = quirky(Quirk::de_starts_late);
  board.options.start_clocks = 5040;
  EXPECT_THAT(board.verdict(),
              AllOf(HasSubstr("5040 pixel clocks (0.2 ms) to start"), HasSubstr("DE is stuck low"),
                    HasSubstr("HSYNC has a period of 92 clocks (273.91 kHz) and pulses low for 12"),
                    HasSubstr("VSYNC has a period of 2852 clocks (31 lines, "),
                    HasSubstr("the syncs' periods fit 64x24@8836")));
}

TEST(SourceTiming, APllOfTheSourcesHasAsLongToLock) {
  Generated board(small_mode() + R"(, "board": "hx8k-breakout",
          "source": {"files": ["d.v"], "top": "d", "latency": 0})",
                  {{"d.v", R"(module d (input clk, input [7:0] x, y, output r, g, b);
        reg [19:0] boot = 0;  // 26 ms
        always @(posedge clk) if (boot != 655200) boot <= boot + 1;
        SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(31), .DIVQ(3), .FILTER_RANGE(2))
            u_mine (.REFERENCECLK(clk), .RESETB(boot == 655200), .BYPASS(1'b0), .LOCK(r));
        assign {g, b} = {x[0], y[0]};
      endmodule)"}});
  const check::Result result = board.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_EQ(board.frame(result).pixels.front(), 0xFF0000U);
  board.options.start_clocks = 1000;
  EXPECT_THAT(board.verdict(),
              testing::ContainsRegex("after 25 ms the PLL .*u_mine does not lock"));
}

TEST(SourceTiming, NoPictureIsToldByItsCause) {
  for (const auto& [quirk, words] :
       {std::pair{Quirk::de_low, "cause: DE is stuck low"},
        {Quirk::de_high, "cause: DE is stuck high"},
        {Quirk::hsync_high, "cause: HSYNC is stuck high"},
        {Quirk::vsync_low, "cause: VSYNC is stuck low"},
        {Quirk::syncs_swapped, "cause: HSYNC and VSYNC are swapped"}}) {
    const std::string verdict = verdict_on(quirk);
    EXPECT_THAT(verdict, HasSubstr(words));
    EXPECT_EQ(verdict.find("cause:"), verdict.rfind("cause:")) << verdict;
  }
  EXPECT_THAT(verdict_on(Quirk::de_inverted),
              AllOf(HasSubstr("cause: DE is inverted"), Not(HasSubstr("the limit")),
                    HasSubstr("DE is high for 46.1% of the time and active low")));
}

TEST(SourceTiming, WhatAMonitorWouldNotShowFails) {
  for (const auto& [quirk, words] :
       {std::pair{Quirk::stops, "the picture stops after 1 good frame"},
        {Quirk::stops, "help: look at its reset"},
        {Quirk::short_line, "the timing is irregular"},
        {Quirk::narrow_line, "DE is low at clock 87 of line 8"},
        {Quirk::short_odd_frames, "the vertical total is 30, not 31"},
        {Quirk::short_even_frames, "changes from frame to frame"},
        {Quirk::ragged_every_fourth, "after 3 good frames"},
        {Quirk::wraps_to_one, "changes from frame to frame"},
        {Quirk::dark_even_frames, "cannot follow the link after 1 good frame"},
        {Quirk::hsync_glitch, "HSYNC is low at clock 13 of line 11"},
        {Quirk::finish, "$finish"},
        {Quirk::stop, "$stop"},
        {Quirk::error, "the simulation cannot go on"}}) {
    EXPECT_THAT(verdict_on(quirk), HasSubstr(words)) << static_cast<int>(quirk);
  }
  // From its second pulse of VSYNC to the next first one, this has the mode's timing.
  EXPECT_THAT(verdict_on(Quirk::vsync_twice, {64, 68, 80, 92, 24, 26, 28, 35},
                         R"("mode": "25.2 64 68 80 92 24 26 27 28")"),
              HasSubstr("cannot follow the link after 1 good frame"));
  EXPECT_THAT(verdict_on(Quirk::none, {72, 68, 80, 92, 24, 26, 28, 31}),
              HasSubstr("cause: DE is high inside HSYNC's pulse"));
  EXPECT_THAT(verdict_on(Quirk::none, {64, 68, 80, 92, 27, 26, 28, 31}),
              HasSubstr("cause: DE is high inside VSYNC's pulse"));
  EXPECT_THAT(verdict_on(Quirk::none, {64, 68, 92, 92, 24, 26, 28, 31}),
              HasSubstr("cause: DE rises with no back porch after HSYNC's pulse"));
}

TEST(SourceTiming, TheMeasuredModelineCanBePasted) {
  const Raster larger{200, 210, 230, 260, 150, 151, 155, 170};
  const std::string verdict = quirky(Quirk::none, larger).verdict();
  EXPECT_THAT(verdict,
              HasSubstr("the horizontal total is 260, not 92; the vertical total is 170, not 31"));
  ASSERT_EQ(offered_mode(verdict),
            R"("mode": "25.2 200 210 230 260 150 151 155 170 -hsync -vsync")");
  EXPECT_EQ(quirky(Quirk::none, larger, offered_mode(verdict)).verdict(), "passed");

  EXPECT_EQ(offered_mode(verdict_on(Quirk::none, {8, 10, 16, 24, 8, 9, 10, 12})),
            R"("mode": "25.2 8 10 16 24 8 9 10 12 -hsync -vsync")");
  EXPECT_THAT(verdict_on(Quirk::none, {64, 68, 80, 92, 4, 26, 28, 31}),
              AllOf(HasSubstr("cannot be a mode: the vertical active size is 4"),
                    Not(HasSubstr(R"("mode")"))));
}

TEST(SourceTiming, AKnownModeIsNamedWithItsClock) {
  const std::string verdict =
      quirky(Quirk::none, {720, 736, 798, 858, 480, 489, 495, 525}).verdict();
  EXPECT_THAT(verdict, HasSubstr("fit 720x480@60, so quirky seems written for a clock of 27 MHz"));
  EXPECT_EQ(offered_mode(verdict), R"("mode": "27 720 736 798 858 480 489 495 525 -hsync -vsync")");
}

TEST(SourceTiming, ADesignThatDividesItsClockIsGivenAFasterOne) {
  const std::string verdict = verdict_on(Quirk::half_rate);
  EXPECT_THAT(verdict,
              HasSubstr("at 2 clocks a pixel, so quirky seems written for a clock of 50.4"));
  ASSERT_EQ(offered_mode(verdict), R"("mode": "50.4 128 136 160 184 24 26 28 31 -hsync -vsync")");
  EXPECT_EQ(verdict_on(Quirk::half_rate, small_raster, offered_mode(verdict)), "passed");
}

TEST(SourceTiming, BothWaysOutOfTheDeGeneratorsLostRowWork) {
  const std::string generator = small_mode() + R"(, "de_generator": true)";
  for (const Quirk quirk : {Quirk::none, Quirk::de_low}) {
    EXPECT_THAT(verdict_on(quirk, small_raster, generator),
                AllOf(HasSubstr("loses its first row"), HasSubstr(R"(remove "de_generator")"),
                      HasSubstr("change VSYNC at the leading edge of the HSYNC pulse before"),
                      Not(HasSubstr(R"("mode")"))));
  }
  expect_whole_picture(quirky(Quirk::none));
  expect_whole_picture(quirky(Quirk::vsync_with_hsync, small_raster, generator));

  // The link has the mode's timing, and the picture is cut.
  const Raster shifted{64, 70, 82, 92, 24, 26, 28, 31};
  const std::string verdict = verdict_on(Quirk::vsync_with_hsync, shifted, generator);
  ASSERT_THAT(verdict, HasSubstr(R"(remove "de_generator" and write)"));
  expect_whole_picture(quirky(Quirk::vsync_with_hsync, shifted, offered_mode(verdict)));
}

TEST(SourceTiming, AFrameOfOneColourIsWarnedOf) {
  const check::Result result = quirky(Quirk::one_colour).check();
  EXPECT_EQ(result.mismatch.value_or("passed"), "passed");
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_THAT(to_text(result.warnings[0]),
              HasSubstr("warning[one-colour]: every pixel of frame.png is 102030"));
}

}  // namespace
}  // namespace tfpgen::test
