#include "family/waves.hpp"

namespace tfpgen::test::ecp5 {
namespace {

TEST(Cells, Ecp5TwoToOneRegisters) {
  expect_waves("ecp5", R"(
    ODDRX1F o (.SCLK(clk), .RST(in[2]), .D0(in[0]), .D1(in[1]), .Q(out[0]));
    IDDRX1F i (.SCLK(clk), .RST(in[2]), .D(in[0]), .Q0(out[1]), .Q1(out[2]));)",
               {{"0010010010101010", "0000100010101010", "1100000000000001"},
                {"0000001001001110", "0000110000111110", "0000001100000000"}});
}

TEST(Cells, Ecp5EdgeClockGateAndDivider) {
  expect_waves("ecp5", R"(
    ECLKSYNCB gate (.ECLKI(clk), .STOP(in[0]), .ECLKO(out[0]));
    CLKDIVF divider (.CLKI(clk), .RST(in[1]), .ALIGNWD(1'b0), .CDIVX(out[1]));)",
               {{"00000011111111000000000000", "11110000000000000001111000"},
                {"00000000101010000000001010", "00000011001100110010000000"}});
}

const std::string geared = R"(
    wire eclk, sclk;
    ECLKSYNCB gate (.ECLKI(clk), .STOP(in[0]), .ECLKO(eclk));
    CLKDIVF divider (.CLKI(eclk), .RST(in[1]), .ALIGNWD(1'b0), .CDIVX(sclk));
    genvar i;
    for (i = 0; i < 6; i = i + 1) begin : g
      ODDRX2F o (.SCLK(sclk), .ECLK(eclk), .RST(in[1]), .D0(in[2]), .D1(in[2]), .D2(1'b0),
                 .D3(in[2]), .Q(out[i]));
    end
    assign out[6] = sclk;)";

TEST(Cells, Ecp5FourToOneRegisterStartsFiveEdgesAfterItsClock) {
  const std::string serial = "000000000000000000001101000000";
  expect_waves(
      "ecp5", geared,
      {{"000000000000000000000000000000", "111100000000000000000000000000",
        "000000000011000000000000000000"},
       {serial, serial, serial, serial, serial, serial, "000000000011001100110011001100"}});
}

TEST(Cells, Ecp5GearingResetMisalignsLanesUnlessTheEdgeClockIsStopped) {
  const fs::path design = compiled_top(geared, "ecp5");
  const std::string reset = std::string(26, '1') + std::string(38, '0');
  const auto seeds_with_aligned_lanes = [&](const std::string& stop) {
    int aligned = 0;
    for (std::uint64_t seed = 1; seed <= 16; ++seed) {
      const auto lanes = under_verilator(
          design, {{stop, reset, std::string(64, '1')}, std::vector<std::string>(6)}, seed);
      EXPECT_THAT(lanes[0], testing::HasSubstr("11011101"));
      aligned += std::ranges::count(lanes, lanes[0]) == 6 ? 1 : 0;
    }
    return aligned;
  };
  EXPECT_EQ(
      seeds_with_aligned_lanes(std::string(12, '0') + std::string(16, '1') + std::string(36, '0')),
      16);
  EXPECT_LT(seeds_with_aligned_lanes(std::string(64, '0')), 4);
}

TEST(Cells, Ecp5UnsupportedParametersStop) {
  expect_stops("ecp5", {{R"(EHXPLLL #(.CLKFB_DIV(81)) u ();)", "CLKFB_DIV_1_to_80"},
                        {R"(EHXPLLL #(.CLKOP_DIV(129)) u ();)", "out_of_range"},
                        {R"(EHXPLLL #(.DPHASE_SOURCE("ENABLED")) u ();)", "dynamic_phase"},
                        {R"(OSCG #(.DIV(1)) u ();)", "DIV_2_to_128"},
                        {R"(DP16KD #(.DATA_WIDTH_B(36)) u ();)", "DATA_WIDTH"},
                        {R"(PDPW16KD #(.REGMODE("REG")) u ();)", "REGMODE"},
                        {R"(MULT18X18D #(.MULT_BYPASS("ENABLED")) u ();)", "MULT_BYPASS"},
                        {R"(CLKDIVF #(.DIV("3.5")) u ();)", "DIV_2_0"},
                        {R"(DELAYG #(.DEL_MODE("SCLK_CENTERED")) u ();)", "USER_DEFINED"}});
}

}  // namespace
}  // namespace tfpgen::test::ecp5
