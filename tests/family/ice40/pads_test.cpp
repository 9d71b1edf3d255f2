#include "family/waves.hpp"

namespace tfpgen::test::ice40 {
namespace {

std::string output_pads(const std::vector<std::string>& pin_types) {
  std::string cells;
  for (std::size_t index = 0; index < pin_types.size(); ++index) {
    cells += fmt::format(
        "SB_IO #(.PIN_TYPE(6'b{0})) u{1} (.PACKAGE_PIN(out[{1}]), .OUTPUT_CLK(clk), "
        ".D_OUT_0(in[0]), .D_OUT_1(in[1]), .OUTPUT_ENABLE(in[2]));\n",
        pin_types[index], index);
  }
  return cells;
}

const std::vector<std::string> pad_inputs{"10011100", "10010011", "11100011"};

TEST(Cells, Ice40PadsInEachMode) {
  const std::string inputs = R"(
    wire pad = in[0], other = in[1];
    SB_IO #(.PIN_TYPE(6'b000000))
        ddr (.PACKAGE_PIN(pad), .INPUT_CLK(clk), .D_IN_0(out[4]), .D_IN_1(out[5]));
    SB_GB_IO #(.PIN_TYPE(6'b000001)) clock (.PACKAGE_PIN(other), .GLOBAL_BUFFER_OUTPUT(out[6]));)";
  expect_waves("ice40", output_pads({"010001", "010101", "011001", "011101"}) + inputs,
               {pad_inputs,
                {"10011001",     // D_OUT_0 from the rising edge, then D_OUT_1 from the falling one
                 "11001100",     // registered
                 "10011100",     // direct
                 "00110011",     // registered and inverted
                 "11001100",     // sampled at the rising edge
                 "00011110",     // and at the falling edge
                 "10010011"}});  // the global buffer
}

TEST(Cells, Ice40PadsFloatUnlessEnabled) {
  expect_waves("ice40", output_pads({"100001", "110101"}),
               {pad_inputs,
                {"100zzz01",     // without a clock
                 "1100zz00"}});  // registered
}

TEST(Cells, Ice40UnsupportedParametersStop) {
  expect_stops("ice40",
               {{R"(SB_IO #(.IO_STANDARD("SB_SSTL2")) u ();)", "IO_STANDARD"},
                {R"(SB_PLL40_CORE #(.FEEDBACK_PATH("PHASE_AND_DELAY")) u ();)", "FEEDBACK_PATH"},
                {R"(SB_PLL40_PAD #(.PLLOUT_SELECT("GENCLK_HALF")) u ();)", "GENCLK"},
                {R"(SB_PLL40_2_PAD #(.DIVR(16)) u ();)", "out_of_range"},
                {R"(SB_HFOSC #(.CLKHF_DIV("0b2")) u ();)", "CLKHF_DIV"}});
}

}  // namespace
}  // namespace tfpgen::test::ice40
