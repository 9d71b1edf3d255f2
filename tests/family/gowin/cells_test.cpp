#include <gmock/gmock.h>

#include <set>

#include "family/clocked.hpp"
#include "family/waves.hpp"

namespace tfpgen::test::gowin {
namespace {

using testing::HasSubstr;

// in[0] is the reset. The word is 1, 1, 0, 1 and then zeros, from D0.
const std::string serializer = R"(
  CLKDIV #(.DIV_MODE("5")) divider (.HCLKIN(clk), .RESETN(!in[0]), .CALIB(1'b0), .CLKOUT(out[0]));
  OSER10 lane (.D0(1'b1), .D1(1'b1), .D2(1'b0), .D3(1'b1), .D4(1'b0), .D5(1'b0), .D6(1'b0), .D7(1'b0),
               .D8(1'b0), .D9(1'b0), .PCLK(out[0]), .FCLK(clk), .RESET(in[0]), .Q(out[1]));
  assign out[7:2] = 0;)";

const Waves serialized{{"11000000000000000000000000000000000000"},
                       {"00001111110000111111000011111100001111",  //
                        "00000000000000000000001101000000110100"}};

TEST(GowinCells, TheSerializerSendsD0FirstNineEdgesAfterItsWord) {
  EXPECT_EQ(under_icarus(top_with(serializer), "gowin", serialized), serialized.outputs);
}

TEST(GowinCells, TheSeedMovesTheSerializersLoadThroughEveryPhase) {
  const fs::path design = compiled_top(serializer, "gowin");
  std::set<std::size_t> latencies;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const auto seen = under_verilator(design, serialized, seed);
    EXPECT_EQ(seen[0], serialized.outputs[0]);
    const std::size_t first = seen[1].find('1');
    EXPECT_EQ(seen[1].substr(first, 10), "1101000000");
    latencies.insert((first - seen[0].find('1')) / 2);
  }
  EXPECT_THAT(latencies, testing::ElementsAre(7, 8, 9, 10, 11));
}

// Icarus starts with a falling edge, while the inputs are unknown.
TEST(GowinCells, TheGateAndTheDoubleRateRegistersKeepTheirLatencies) {
  expect_waves("gowin", R"(
      DHCEN gate (.CLKIN(clk), .CE(in[0] !== 1'b0), .CLKOUT(out[0]));
      ODDR sends (.D0(in[1]), .D1(in[2]), .TX(1'b0), .CLK(clk), .Q0(out[1]), .Q1(out[4]));
      IDDR takes (.D(in[1] === 1'b1), .CLK(clk), .Q0(out[2]), .Q1(out[3]));
      assign out[7:5] = 0;)",
               {{"00000011111111", "10010000000000", "00100000000000"},
                {"00000000101010", "00001001000000", "00110000000000", "00001100000000"}});
}

std::string pll(const std::string& settings, const std::string& cell = "rPLL") {
  return fmt::format(R"({} #({}) pll (.CLKIN(clk), .RESET(rst), .RESET_P(1'b0), {}
      .ODSEL({{5'b11111, in[0]}}), .CLKOUT(out[0]), .CLKOUTD(out[1]), .CLKOUTD3(out[2]), .LOCK(lock));
    endmodule)",
                     cell, settings, cell == "PLLVR" ? ".VREN(in[1])," : "");
}

TEST(GowinPll, MultipliesAndDivides) {
  const std::string cells = pll(".IDIV_SEL(3), .FBDIV_SEL(54), .ODIV_SEL(2), .DYN_SDIV_SEL(10)");
  Clocked running(cells, "gowin", 27);
  running.rise("lock");
  EXPECT_NEAR(running.megahertz(0), 371.25, 1e-3);
  EXPECT_NEAR(running.megahertz(1), 37.125, 1e-3);
  EXPECT_NEAR(running.megahertz(2), 123.75, 1e-3);
  EXPECT_EQ(rate_in_icarus(cells, "gowin", 40), "343.75\n");
}

TEST(GowinPll, LocksOnlyWithItsDevicesVcoInRange) {
  Clocked switched(pll(R"(.FBDIV_SEL(4), .DYN_ODIV_SEL("true"), .DEVICE("GW2AR-18C"))"), "gowin",
                   24);
  switched.run_for(20 * microsecond);
  EXPECT_THAT(switched.simulation.why_not_locked(), HasSubstr("480 MHz, outside 500 to 1250"));
  switched.set_clock(100);
  switched.run_for(20 * microsecond);
  EXPECT_THAT(switched.simulation.why_not_locked(), HasSubstr("2000 MHz"));
  switched.pin("in") = 1;
  switched.rise("lock");
  EXPECT_NEAR(switched.megahertz(0), 500, 1e-3);
  switched.pin("in") = 0;
  switched.run_for(nanosecond);
  EXPECT_EQ(switched.pin("lock"), 0U);

  Clocked regulated(pll(".FBDIV_SEL(4), .ODIV_SEL(4)", "PLLVR"), "gowin", 24);
  regulated.run_for(20 * microsecond);
  EXPECT_EQ(regulated.pin("lock"), 0U);
  regulated.pin("in") = 2;
  regulated.rise("lock");
  EXPECT_NEAR(regulated.megahertz(0), 120, 1e-3);
}

TEST(GowinCells, StopAtWhatTheyDoNotModel) {
  expect_stops("gowin", {{R"(CLKDIV #(.DIV_MODE("3.5")) u ();)", "DIV_MODE_2_4_5_or_8"},
                         {R"(rPLL #(.CLKFB_SEL("external")) u ();)", "no_external_feedback"},
                         {"rPLL #(.ODIV_SEL(6)) u ();", "ODIV_SEL_2_4_8"},
                         {"rPLL #(.IDIV_SEL(64)) u ();", "0_to_63"},
                         {"rPLL #(.DYN_SDIV_SEL(3)) u ();", "even_DYN_SDIV_SEL"},
                         {"IODELAY #(.C_STATIC_DLY(128)) u ();", "0_to_127"},
                         {"SDPB #(.BIT_WIDTH_0(9)) u ();", "widths_of_1_2_4_8_16_or_32"}});
}

}  // namespace
}  // namespace tfpgen::test::gowin
