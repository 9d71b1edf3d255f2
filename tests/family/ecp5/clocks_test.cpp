#include <gmock/gmock.h>

#include "family/clocked.hpp"

namespace tfpgen::test::ecp5 {
namespace {

// 25 MHz to 13.5 MHz to 371.25 MHz, with a 67.5 MHz that is 2.5 cycles of the VCO late.
const std::string cascade = R"(
  wire loop, middle, first_lock;
  EHXPLLL #(.CLKOP_DIV(27), .CLKOP_CPHASE(26), .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(50),
            .CLKOS_CPHASE(49), .PLLRST_ENA("ENABLED"))
      first (.CLKI(clk), .CLKFB(loop), .CLKOP(loop), .CLKOS(middle), .RST(rst), .LOCK(first_lock));
  EHXPLLL #(.CLKOP_DIV(55), .CLKOP_CPHASE(54), .FEEDBK_PATH("INT_OP"), .PLLRST_ENA("ENABLED"),
            .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(2), .CLKOS_CPHASE(1),
            .CLKOS2_ENABLE("ENABLED"), .CLKOS2_DIV(11), .CLKOS2_CPHASE(1), .CLKOS2_FPHASE(4))
      second (.CLKI(middle), .CLKOS(out[0]), .CLKOS2(out[1]), .CLKOP(out[2]), .RST(!first_lock),
              .LOCK(lock));
endmodule
)";

const std::string delay_cells = R"(
  DELAYG #(.DEL_VALUE(100)) fixed (.A(clk), .Z(out[0]));
  DELAYF #(.DEL_VALUE(1)) moved (.A(clk), .Z(out[1]), .LOADN(!rst), .MOVE(in[0]),
                                 .DIRECTION(in[1]), .CFLAG(lock));
endmodule
)";

TEST(Pll, CascadesAndShiftsPhases) {
  Clocked pll(cascade, "ecp5", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 371.25, 1e-3);
  EXPECT_NEAR(pll.megahertz(1), 67.5, 1e-3);
  const Time loop = pll.rise("out", 2);
  EXPECT_NEAR(static_cast<double>(pll.rise("out", 1) - loop), 2.5e9 / 742.5, 3);
}

TEST(Pll, Ecp5RunsInIcarusToo) { EXPECT_EQ(rate_in_icarus(cascade, "ecp5", 40), "371.25\n"); }

TEST(Pll, TakesItsMultiplierFromTheClockThatComesBack) {
  // FEEDBK_PATH names an output that would put the VCO at 250 MHz.
  const std::string switched = R"(
    wire tenth, twentieth, chosen;
    DCSC choice (.CLK0(twentieth), .CLK1(tenth), .SEL0(1'b1), .SEL1(1'b0), .MODESEL(1'b1),
                 .DCSOUT(chosen));
    EHXPLLL #(.CLKOP_DIV(10), .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(20), .CLKOS2_ENABLE("ENABLED"),
              .CLKOS2_DIV(4))
        pll (.CLKI(clk), .CLKFB(chosen), .CLKOP(tenth), .CLKOS(twentieth), .CLKOS2(out[0]),
             .LOCK(lock));
  endmodule
  )";
  Clocked pll(switched, "ecp5", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 125, 1e-3);
  EXPECT_EQ(rate_in_icarus(switched, "ecp5", 40), "125.00\n");
}

TEST(Pll, AnOutputDividerOf0Is128) {
  Clocked pll(R"(
    EHXPLLL #(.CLKOP_DIV(20), .FEEDBK_PATH("INT_OP"), .CLKOS_ENABLE("ENABLED"), .CLKOS_DIV(0))
        pll (.CLKI(clk), .CLKOS(out[0]), .LOCK(lock));
  endmodule
  )",
              "ecp5", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 500.0 / 128, 1e-3);
}

TEST(Delay, MovesTwentyFivePicosecondsATap) {
  Clocked delays(delay_cells, "ecp5", 50);
  const auto delay_ps = [&](int bit) {
    const Time edge = delays.rise("clk");
    return (delays.rise("out", bit) - edge) / picosecond;
  };
  EXPECT_EQ(delay_ps(0), 2500);
  EXPECT_EQ(delay_ps(1), 25);
  for (int step = 0; step < 13; ++step) delays.pulse("in");
  EXPECT_EQ(delay_ps(1), 350);
  for (int step = 0; step < 120; ++step) delays.pulse("in");
  EXPECT_EQ(delay_ps(1), 3175);
  EXPECT_EQ(delays.pin("lock"), 1U);
  delays.pin("in") = 2;
  delays.pulse("in");
  EXPECT_EQ(delay_ps(1), 3150);
  delays.pulse("rst");
  EXPECT_EQ(delay_ps(1), 25);
}

}  // namespace
}  // namespace tfpgen::test::ecp5
