// The cells that a design instantiates itself, and what is said of those that have no model.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "circuit.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using sim::PinKind;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// Cells between 32 wires `in` and the words `a` to `d`.
class Board {
 public:
  Board(const std::string& family, const std::string& cells)
      : simulation_(compiled("module top(input clk, input [31:0] in, output [31:0] a, b, c, d);\n" +
                                 cells + "\nendmodule\n",
                             {{"clk"},
                              {"in", PinKind::input, 32},
                              {"a", PinKind::output, 32},
                              {"b", PinKind::output, 32},
                              {"c", PinKind::output, 32},
                              {"d", PinKind::output, 32}},
                             family),
                    {}, 1) {}

  void set(std::uint32_t in) {
    *simulation_.pin("in") = in;
    simulation_.run_for(sim::kNanosecond);
  }

  // A rising edge and a falling one.
  void clock(std::uint32_t in) {
    set(in);
    for (const std::uint32_t level : {1, 0}) {
      *simulation_.pin("clk") = level;
      simulation_.run_for(sim::kNanosecond);
    }
  }

  void wait(sim::Time time) { simulation_.run_for(time); }
  std::uint32_t operator[](const char* word) const { return *simulation_.pin(word); }

 private:
  sim::Simulation simulation_;
};

// ECP5's cells have a port for each bit: these are `port`<first> and up, on `wire`[from] and up.
std::string bits(const char* port, int first, int count, const char* wire, int from) {
  std::string text;
  for (int bit = 0; bit < count; ++bit) {
    text += fmt::format(", .{}{}({}[{}])", port, first + bit, wire, from + bit);
  }
  return text;
}

constexpr std::uint32_t kWrite = 1U << 31, kOn = 1U << 30, kReset = 1U << 29, kOther = 1U << 28;

TEST(VendorCells, Ecp5BlockRams) {
  // The address is in[3:0], and the data is in[21:4].
  Board board("ecp5",
              fmt::format(R"(DP16KD #(.DATA_WIDTH_B(9), .REGMODE_B("OUTREG"), .CSDECODE_A("0b010"),
                              .INITVAL_00("0x{:0>80}")) two_ports (
                       .CLKA(clk), .CLKB(clk), .WEA(in[31]), .CSA1(in[30]), .RSTB(in[29]),
                       .ADA0(1'b1), .ADA1(in[28]) {}{}{}{}{});
                     PDPW16KD #(.INITVAL_00(40'h00007_00005)) wide (
                       .CLKW(clk), .CLKR(clk), .CEW(in[31]), .CER(in[30]), .BE0(1'b1) {}{}{}{}{});)",
                          "2aBcD00123", bits("ADA", 4, 4, "in", 0), bits("DIA", 0, 18, "in", 4),
                          bits("DOA", 0, 18, "a", 0), bits("ADB", 3, 4, "in", 0),
                          bits("DOB", 0, 9, "b", 0), bits("ADW", 0, 4, "in", 0),
                          bits("ADR", 5, 4, "in", 0), bits("DI", 0, 18, "in", 4),
                          bits("DO", 18, 18, "c", 0), bits("DO", 0, 18, "d", 0)));
  board.clock(kOn | 0);
  EXPECT_EQ(board["a"], 0x123U);
  EXPECT_EQ(board["b"], 0U) << "the output register adds a clock";
  EXPECT_EQ(board["c"], 5U);
  EXPECT_EQ(board["d"], 7U);
  board.clock(kOn | 1);
  EXPECT_EQ(board["a"], 0x2ABCDU);
  EXPECT_EQ(board["b"], 0x123U);

  board.clock(kWrite | 0x3FFFF << 4 | 0);
  EXPECT_EQ(board["c"], 0U) << "CER is low";
  board.clock(kOn | 0);
  EXPECT_EQ(board["a"], 0x123U) << "it was not selected for that write";
  EXPECT_EQ(board["c"], 0x1FFU) << "only BE0 was high";

  board.clock(kWrite | kOn | 0x3FE00 << 4 | 1);
  EXPECT_EQ(board["a"], 0x123U) << "a write leaves the output alone";
  board.clock(kOn | 1);
  EXPECT_EQ(board["a"], 0x2AA00U) << "only the low byte was enabled";
  board.clock(kWrite | kOn | kOther | 0x3FE00 << 4 | 1);
  board.clock(3);
  board.clock(3);
  EXPECT_EQ(board["b"], 0x1FFU) << "the high byte of word 1";
  board.clock(kReset | 3);
  EXPECT_EQ(board["b"], 0U);
}

TEST(VendorCells, Ecp5MultiplierLogicAndClocks) {
  Board board("ecp5", fmt::format(R"(
      wire [17:0] x = {{{{10{{in[7]}}}}, in[7:0]}};
      MULT18X18D #(.REG_INPUTA_CLK("CLK1"), .REG_INPUTB_CLK("CLK1"), .REG_OUTPUT_CLK("CLK1"),
                   .REG_OUTPUT_CE("CE2"), .REG_OUTPUT_RST("RST3"), .RESETMODE("ASYNC")) multiplier (
        .CLK1(clk), .CE2(in[30]), .RST3(in[29]), .SIGNEDA(1'b1), .SIGNEDB(1'b0) {}{}{});
      LUT4 #(.INIT(16'h0020)) lut (.A(in[0]), .B(in[1]), .C(in[2]), .D(in[3]), .Z(b[0]));
      FD1S3AX flop (.CK(clk), .D(in[0]), .Q(b[1]));
      wire gated, own;
      reg [31:0] pulses = 0, cycles = 0;
      DCCA buffer (.CLKI(clk), .CE(in[30]), .CLKO(gated));
      OSCG #(.DIV(31)) oscillator (.OSC(own));
      always @(posedge gated) pulses <= pulses + 1;
      always @(posedge own) cycles <= cycles + 1;
      assign {{c, d}} = {{pulses, cycles}};)",
                                  bits("A", 0, 18, "x", 0), bits("B", 0, 18, "in", 8),
                                  bits("P", 0, 32, "a", 0)));
  board.clock(kOn | 200000 << 8 | 0xF5);
  EXPECT_EQ(board["a"], 0U);
  EXPECT_EQ(board["b"], 3U);
  board.clock(kOn);
  EXPECT_EQ(static_cast<std::int32_t>(board["a"]), -11 * 200000);
  EXPECT_EQ(board["b"], 0U);
  board.clock(0);
  EXPECT_EQ(static_cast<std::int32_t>(board["a"]), -11 * 200000);
  EXPECT_EQ(board["c"], 2U);
  board.set(kReset);
  EXPECT_EQ(board["a"], 0U);
  board.wait(100 * sim::kMicrosecond);
  EXPECT_NEAR(board["d"], 1000, 1);
}

TEST(VendorCells, Ice40CellsOfYosysAndOscillators) {
  Board board("ice40", R"(
      SB_RAM40_4KNR #(.INIT_0(32'h2222_1111)) ram (.WCLK(clk), .RCLKN(clk), .WE(1'b1), .RE(1'b1),
        .WCLKE(in[31]), .WADDR(in[3:0]), .RADDR(in[3:0]), .WDATA(in[19:4]), .RDATA(a[15:0]));
      SB_DFFE always_enabled (.C(clk), .D(in[0]), .Q(a[16]));
      SB_LUT4 #(.LUT_INIT(16'h0002)) lut (.I0(in[0]), .O(a[17]));
      SB_CARRY carry (.I0(in[0]), .I1(in[4]), .CI(1'b0), .CO(a[18]));
      wire pad = in[0];
      SB_GB_IO io (.PACKAGE_PIN(pad), .INPUT_CLK(clk), .CLOCK_ENABLE(in[31]), .D_IN_0(a[19]));
      SB_MAC16 #(.TOPOUTPUT_SELECT(3), .BOTOUTPUT_SELECT(3)) mac (.A(in[19:4]), .B(16'd1000), .O(b));
      wire fast, slow;
      reg [31:0] fast_cycles = 0, slow_cycles = 0;
      SB_HFOSC #(.CLKHF_DIV("0b10")) hf (.CLKHFPU(1'b1), .CLKHFEN(in[30]), .CLKHF(fast));
      SB_LFOSC lf (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(slow));
      always @(posedge fast) fast_cycles <= fast_cycles + 1;
      always @(posedge slow) slow_cycles <= slow_cycles + 1;
      assign {c, d} = {fast_cycles, slow_cycles};)");
  board.clock(0xABCD << 4 | 1);
  EXPECT_EQ(board["a"], 0x72222U);
  EXPECT_EQ(board["b"], 0xABCDU * 1000);
  board.clock(kWrite | 0xABCC << 4 | 1);
  EXPECT_EQ(board["a"], 0xBABCCU);
  board.wait(sim::kMillisecond);
  EXPECT_EQ(board["c"], 0U);
  board.set(kOn);
  board.wait(sim::kMillisecond);
  EXPECT_NEAR(board["c"], 12000, 1);
  EXPECT_NEAR(board["d"], 20, 1);
}

TEST(VendorCells, SeededStateIgnoresNamesAndOrder) {
  const auto lock_times = [](const char* first, const char* second) {
    Board board("ecp5", fmt::format(R"(
        wire own, one, two, one_locked, two_locked;
        OSCG #(.DIV(10)) {0}_oscillator (.OSC(own));
        EHXPLLL #(.CLKFB_DIV(2)) {0} (.CLKI(own), .CLKFB(one), .CLKOP(one), .LOCK(one_locked));
        EHXPLLL #(.CLKFB_DIV(3)) {1} (.CLKI(own), .CLKFB(two), .CLKOP(two), .LOCK(two_locked));
        reg [31:0] one_at = 0, two_at = 0;
        always @(posedge one_locked) one_at <= $time;
        always @(posedge two_locked) two_at <= $time;
        assign {{a, b}} = {{one_at, two_at}};)",
                                    first, second));
    board.wait(20 * sim::kMicrosecond);
    return std::pair{board["a"], board["b"]};
  };
  const auto times = lock_times("alpha", "omega");
  EXPECT_GT(times.first, 0U);
  EXPECT_GT(times.second, 0U);
  EXPECT_NE(times.first, times.second);
  EXPECT_EQ(lock_times("omega", "alpha"), times);
}

std::string refusal(const std::string& family, const std::string& cells,
                    ExitCode code = ExitCode::bad_input) {
  try {
    compiled("module top;\n" + cells + "\nendmodule\n", {}, family);
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.code(), code) << failure.what();
    EXPECT_THAT(failure.what(), Not(HasSubstr("correct the Verilog")));
    return failure.what();
  }
  return "it compiled";
}

TEST(VendorCells, WhatHasNoModelIsNamedWithItsLine) {
  EXPECT_THAT(refusal("ice40", "SB_DFF known ();\nSB_WARMBOOT black_box ();"),
              HasSubstr("top.v: line 3: error[no-cell-model]: SB_WARMBOOT has no model"));
  EXPECT_THAT(refusal("ecp5", "SB_DFF other_family ();"),
              HasSubstr("top.v: line 2: error[no-cell-model]: SB_DFF has no model"));
  EXPECT_THAT(
      refusal("ecp5", "DP16KD #(\n.DIA0MUX(\"1\")) ram ();"),
      HasSubstr("line 3: error[no-cell-model]: the model of DP16KD has no parameter DIA0MUX"));
  EXPECT_THAT(
      refusal("ecp5", "OSCG good (); // OSCG\nOSCG #(.DIV(200))\nbad ();\nOSCG too ();"),
      AllOf(HasSubstr("top.v: line 3: error[no-cell-model]: OSCG"), HasSubstr("DIV_2_to_128")));
}

TEST(VendorCells, OnlyYosyssCellsNeedYosys) {
  const std::string before = environment_value("YOSYS");
  setenv("YOSYS", "absent", 1);
  EXPECT_THAT(refusal("ice40", "SB_CARRY carry ();", ExitCode::tool_failed),
              HasSubstr("top.v: line 2: error[tool-missing]: SB_CARRY"));
  EXPECT_NO_THROW(compiled("module top; SB_LFOSC ours (); endmodule", {}, "ice40"));
  setenv("YOSYS", before.c_str(), 1);
}

}  // namespace
}  // namespace tfpgen::test
