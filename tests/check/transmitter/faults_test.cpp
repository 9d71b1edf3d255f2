// Faults planted in generated Verilog must be caught and named.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/planted.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Faults, InTheVideoPathAreNamed) {
  Generated core(small_mode());
  const std::vector<Fault> faults{
      {{{"data", "{data[7:0], data[15:8], data[23:16]}"}}, "red and blue are swapped"},
      {{{"tmds1", "tmds2_good"}, {"tmds2", "tmds1_good"}}, "lanes are swapped"},
      {{{"tmds0", "flip(tmds0_good)"},
        {"tmds1", "flip(tmds1_good)"},
        {"tmds2", "flip(tmds2_good)"}},
       "bit order is reversed"},
      {{{"tmds1", "~tmds1_good"}}, "the pair of lane 1 .green. is inverted"},
      {{{"hsync", "!hsync"}}, "lane 0 .blue.: expected 0x.*control token.*HSYNC is inverted"},
      {{{"hsync", "vsync"}, {"vsync", "hsync"}}, "HSYNC and VSYNC are swapped"},
      {{{"data", "data_before"}}, "line 0, pixel 0, .*one pixel late"},
      {{{"data", "data & ~24'h200"}}, "lane 1 .green.*DATA.9. is stuck at 0"},
      {{{"idck", "!idck"}}, "frame 1, .*line [0-9]+, pixel [0-9]+, lane"},
      // The other symbol for the same byte, in one case of the 2304.
      {{{"tmds2", "red_disparity == -8 && tmds2_good == 10'h3FF ? 10'h100 : tmds2_good"}},
       "lane 2 .red.: expected 0x3FF .data 0x00., saw 0x100 .data 0x00.*DC balance"},
      {{{"de", "de || de_before == 2'b01"}}, "while: sending DE and sync pulses"},
      {{{"ctl_a_dk", "ctl_a_dk & 3'b110"}}, "lane 1 .green.: expected 0x154"},
      {{{"data", "data ^ dken"}}, "lane 0 .blue.: expected 0x... .data"},
      {{{"pd_n", "1'b1"}}, "tx_enable is 1 where the chip gives 0"},
      {{{"rsen", "!rsen"}}, "msen is 0 where the chip gives 1"},
      {{{"tx_enable", "tx_enable_good && clocks != 900"}}, "tx_enable changes although"},
      {{{"sda_low", "clocks == 900"}}, "sda_low goes high"},
      {{{"tmds0", "clocks < 100 ? 10'd0 : tmds0_good"}}, "saw 0x000"},
      {{{"tmds0", "late[1499:1490]"}, {"tmds1", "late[1489:1480]"}, {"tmds2", "late[1479:1470]"}},
       "the latency is 5. pixel clocks; it must be under 48"},
      {{{"idck", "idck && clocks < 500"}}, "expected 0x"},
      {{{"deskew", "3'd5"}}, "deskew is 5 where the chip gives 4"},
      {{{"msen", "oscillates"}}, "cannot go on: .*converge"},
      {{}, "cannot go on: rtl/faulty.v:[0-9]+: .finish"}};
  expect_each_caught(core, faults, R"(
    function [9:0] flip(input [9:0] s);
      flip = {s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9]};
    endfunction
    reg [23:0] data_before = 0;
    reg [1:0] de_before = 0;
    reg [1499:0] late = 0;
    integer clocks = 0, red_disparity = 0, ones, i;
    wire oscillates = fault[0] == 22 && clocks > 300 ? !oscillates : rsen;
    always @(posedge idck) begin
      {data_before, de_before} <= {data, de_before[0], de};
      late <= {late, tmds0_good, tmds1_good, tmds2_good};
      clocks <= clocks + 1;
      ones = 0;
      for (i = 0; i < 10; i = i + 1) ones = ones + tmds2_good[i];
      red_disparity <= tmds2_good[8:0] == 9'h154 || tmds2_good[8:0] == 9'h0AB
                       ? 0 : red_disparity + 2 * ones - 10;
      if (fault[0] == 23 && clocks == 300) $finish;
    end
  )");
}

TEST(Faults, InTheControlLogicAreNamed) {
  Generated core(small_mode() + R"(, "control": "pins", "hdcp_stub": true)");
  const std::vector<Fault> faults{
      {{{"ctl_a_dk", "ctl_a_dk ^ isel"}}, "does not acknowledge I2C address 0x38"},
      {{{"ctl_a_dk", "isel ? 3'd0 : ctl_a_dk"}}, "does not acknowledge I2C address 0x3F"},
      {{{"sda_low", "sda_low_good && bsel_scl"}}, "changes SDA while SCL is high"},
      {{{"isel", "1'b1"}}, "tx_enable is 1 where the chip gives 0"},
      {{{"edge_htplg", "edge_htplg || isel"}}, "register 0x09 reads|msen is"},
      {{{"data", "idle > 20 ? 24'd0 : data"}}, "register 0x0B reads 0x00"},
      {{{"clk_sys", "idck"}}, "while: reading and writing every register"},
      {{{"pd_n", "1'b1"}}, "while: changing straps with ISEL low"},
      {{{"dken", "1'b0"}}, "deskew is 4|lane [12] .*control token"},
      {{{"hdcp_mask", "mask_before"}}, "while: masking frames"},
      {{{"hdcp_line_end", "1'b0"}}, "hdcp_line_end and hdcp_frame_start were high for [0-9]+, 0 "}};
  expect_each_caught(core, faults, R"(
    reg [23:0] mask_before = 0;
    reg beat = 0, beat_before = 0;
    integer idle = 0;
    always @(posedge idck) {mask_before, beat} <= {hdcp_mask, !beat};
    always @(posedge clk_sys) {idle, beat_before} <= {beat != beat_before ? 0 : idle + 1, beat};
  )");
}

// The first takes data for a START while SCL falls slowly. The second misses a START that rings.
TEST(Faults, AnI2cHoldTimeThatIsTooShortOrTooLongIsCaught) {
  for (const std::string clocks : {"4", "13"}) {
    Generated core(small_mode() + R"(, "control": "i2c")");
    core.edit("i2c_events", R"( HOLD = [^;]*)", " HOLD = " + clocks);
    EXPECT_THAT(core.verdict(), HasSubstr("while: sending random I2C traffic")) << clocks;
  }
}

TEST(Faults, AResolutionThatIsOneOffIsCaught) {
  Generated core(small_mode() + R"(, "control": "i2c")");
  core.edit("registers", R"(<= \{v_res, h_res\})", "<= {v_res, h_res - {10'd0, |h_res}}");
  EXPECT_THAT(core.verdict(), HasSubstr("register 0x3A reads 0x3F where the chip gives 0x40"));
}

struct BoardFault {
  const char* name;
  const char* board;
  const char* role;
  const char* pattern;
  const char* replacement;
  const char* message;
};

class BoardFaults : public ::testing::TestWithParam<BoardFault> {};

TEST_P(BoardFaults, AreNamed) {
  const BoardFault& fault = GetParam();
  Generated board(fmt::format(R"({}, "board": "{}")", small_mode(), fault.board));
  board.edit(fault.role, fault.pattern, fault.replacement);
  EXPECT_THAT(board.verdict(), ContainsRegex(fault.message));
}

INSTANTIATE_TEST_SUITE_P(
    Each, BoardFaults,
    ::testing::Values(
        BoardFault{"WrongDivider", "icebreaker", "clocks", R"(( MULTIPLIER\s*= )84)", "$0180",
                   "bit rate is 240 Mb/s, a pixel clock of 24 MHz, where 25.2 MHz is wanted"},
        BoardFault{"VcoOutOfRange", "icebreaker", "clocks", R"(( MULTIPLIER\s*= )84)", "$0142",
                   "does not lock: its VCO would run at 504 MHz, outside 533 to 1066 MHz"},
        BoardFault{"LegsEqual", "icebreaker", "tx", R"(\(~bits\))", "(~bits ^ 8'h0C)",
                   "the pair of lane 1 .green. is not complementary"},
        BoardFault{"HalvesOfTheDdrPadSwapped", "ulx3s-85f", "output_pad",
                   R"(ODDRX1F (\w+) \(\.D0(\(.*?\)), \.D1)", "ODDRX1F $1 (.D1$2, .D0",
                   "lane 3 .clock. is not one pulse.*bits out of order"},
        BoardFault{"UndeclaredInversion", "ulx3s-85f", "serializer", R"((INVERT\s*= 4'b)0000)",
                   "$010100", "the pair of lane 2 .red. is inverted"},
        BoardFault{"LaneOrder", "ulx3s-85f", "top", R"(\.tmds_p\(tmds_p\))",
                   ".tmds_p({tmds_p[3], tmds_p[1], tmds_p[2], tmds_p[0]})",
                   "dvi_top: .*frame 1, line 2, pixel [0-9]+, lane 1.*lanes are swapped"},
        BoardFault{"PadsNeverFloat", "ulx3s-85f", "tx", "tx_enable && ready", "ready",
                   "pads are driven although the transmitter is powered down"},
        BoardFault{"SyncPolarity", "ulx3s-85f", "raster", R"((V_POSITIVE\s*= )0)", "$011",
                   "VSYNC has the wrong polarity"},
        BoardFault{"LineMissing", "ulx3s-85f", "raster", R"((V_BACK\s*= )3)", "$012",
                   "the vertical total is 30, not 31"}),
    [](const auto& one) { return one.param.name; });

TEST(Faults, AGearingResetOnARunningEdgeClockMisalignsLanes) {
  Generated board(small_mode(74.25) + R"(, "board": "ulx4m-ls")");
  board.edit("gearing", R"(\.STOP\(\w+\))", ".STOP(1'b0)");
  std::string verdicts;
  for (board.options.seed = 1; board.options.seed <= 3; ++board.options.seed) {
    verdicts += board.verdict();
  }
  EXPECT_THAT(verdicts, HasSubstr("the lanes are not aligned"));
}

TEST(Faults, VerilogThatDoesNotCompileIsBadInputWithItsLine) {
  Generated core(small_mode());
  write_file(core.options.design_folder / "rtl/extra.v",
             "module extra;\n\n  wire = ;\nendmodule\n");
  try {
    (void)core.check();
    FAIL() << "it compiled";
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.code(), ExitCode::bad_input);
    EXPECT_THAT(failure.what(), HasSubstr("my design/rtl/extra.v: line 3: error[bad-verilog]"));
  }
}

TEST(Faults, ARenamedPortOrAnEmptyFolderIsBadInput) {
  Generated core(small_mode());
  core.edit("core", "tmds2", "red");
  core.edit("core", R"(\.red\()", ".tmds2(");
  EXPECT_THAT([&] { (void)core.check(); },
              ThrowsMessage<Failure>(AllOf(HasSubstr("dvi_core"), HasSubstr("tmds2"))));
  core.options.design_folder = core.folder / "nothing";
  EXPECT_THAT([&] { (void)core.check(); }, ThrowsMessage<Failure>(HasSubstr("no-verilog")));
}

TEST(Faults, TheTraceShowsTheMomentOfTheMismatch) {
  Generated core(small_mode());
  const std::vector<Fault> faults{{{{"tmds0", "tmds0_good ^ planted"}}, ""}};
  wrap_core(core, faults,
            "integer clocks = 0; always @(posedge idck) clocks <= clocks + 1;\n"
            "wire planted = clocks == 3000;\n");
  write_file(core.options.design_folder / "fault.hex", "1\n");
  core.options.trace = true;
  const check::Result result = core.check();
  ASSERT_TRUE(result.mismatch);
  ASSERT_EQ(result.files.back().path, "trace.vcd");
  const std::string& waves = result.files.back().content;
  EXPECT_THAT(waves, HasSubstr(" planted "));
  EXPECT_THAT(waves, HasSubstr("b00000000000000000000101110111000 "));       // 3000
  EXPECT_THAT(waves, Not(HasSubstr("b00000000000000000000101011110000 ")));  // 2800
}

}  // namespace
}  // namespace tfpgen::test
