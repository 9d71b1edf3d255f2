#include <fmt/core.h>
#include <gmock/gmock.h>

#include "family/cell_board.hpp"

namespace tfpgen::test::ecp5 {
namespace {

// ECP5's cells have a port for each bit: these are `port`<first> and up, on `wire`[from] and up.
std::string bits(const char* port, int first, int count, const char* wire, int from) {
  std::string text;
  for (int bit = 0; bit < count; ++bit) {
    text += fmt::format(", .{}{}({}[{}])", port, first + bit, wire, from + bit);
  }
  return text;
}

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
  board.clock(on_bit | 0);
  EXPECT_EQ(board["a"], 0x123U);
  EXPECT_EQ(board["b"], 0U) << "the output register adds a clock";
  EXPECT_EQ(board["c"], 5U);
  EXPECT_EQ(board["d"], 7U);
  board.clock(on_bit | 1);
  EXPECT_EQ(board["a"], 0x2ABCDU);
  EXPECT_EQ(board["b"], 0x123U);

  board.clock(write_bit | 0x3FFFF << 4 | 0);
  EXPECT_EQ(board["c"], 0U) << "CER is low";
  board.clock(on_bit | 0);
  EXPECT_EQ(board["a"], 0x123U) << "it was not selected for that write";
  EXPECT_EQ(board["c"], 0x1FFU) << "only BE0 was high";

  board.clock(write_bit | on_bit | 0x3FE00 << 4 | 1);
  EXPECT_EQ(board["a"], 0x123U) << "a write leaves the output alone";
  board.clock(on_bit | 1);
  EXPECT_EQ(board["a"], 0x2AA00U) << "only the low byte was enabled";
  board.clock(write_bit | on_bit | other_bit | 0x3FE00 << 4 | 1);
  board.clock(3);
  board.clock(3);
  EXPECT_EQ(board["b"], 0x1FFU) << "the high byte of word 1";
  board.clock(reset_bit | 3);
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
  board.clock(on_bit | 200000 << 8 | 0xF5);
  EXPECT_EQ(board["a"], 0U);
  EXPECT_EQ(board["b"], 3U);
  board.clock(on_bit);
  EXPECT_EQ(static_cast<std::int32_t>(board["a"]), -11 * 200000);
  EXPECT_EQ(board["b"], 0U);
  board.clock(0);
  EXPECT_EQ(static_cast<std::int32_t>(board["a"]), -11 * 200000);
  EXPECT_EQ(board["c"], 2U);
  board.set(reset_bit);
  EXPECT_EQ(board["a"], 0U);
  board.wait(100 * sim::microsecond);
  EXPECT_NEAR(board["d"], 1000, 1);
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
    board.wait(20 * sim::microsecond);
    return std::pair{board["a"], board["b"]};
  };
  const auto times = lock_times("alpha", "omega");
  EXPECT_GT(times.first, 0U);
  EXPECT_GT(times.second, 0U);
  EXPECT_NE(times.first, times.second);
  EXPECT_EQ(lock_times("omega", "alpha"), times);
}

}  // namespace
}  // namespace tfpgen::test::ecp5
