#include <gmock/gmock.h>

#include "family/cell_board.hpp"

namespace tfpgen::test::ice40 {
namespace {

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
  board.clock(write_bit | 0xABCC << 4 | 1);
  EXPECT_EQ(board["a"], 0xBABCCU);
  board.wait(sim::millisecond);
  EXPECT_EQ(board["c"], 0U);
  board.set(on_bit);
  board.wait(sim::millisecond);
  EXPECT_NEAR(board["c"], 12000, 1);
  EXPECT_NEAR(board["d"], 20, 1);
}

}  // namespace
}  // namespace tfpgen::test::ice40
