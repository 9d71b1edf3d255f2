// The cell models against literal waveforms, under Verilator and under Icarus.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "circuit.hpp"
#include "support/failure.hpp"
#include "support/resources.hpp"

namespace tfpgen::test {
namespace {

using sim::PinKind;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// One character for each half clock: the clock rises at even places. Inputs take their levels
// before the edge, and outputs are read after it.
struct Waves {
  std::vector<std::string> inputs;   // in[0] first
  std::vector<std::string> outputs;  // out[0] first
};

std::vector<std::string> under_verilator(const fs::path& design, const Waves& waves,
                                         std::uint64_t seed = 1) {
  sim::Simulation simulation(design, {}, seed);
  std::vector<std::string> seen(waves.outputs.size());
  for (std::size_t step = 0; step < waves.inputs[0].size(); ++step) {
    std::uint32_t& in = *simulation.pin("in") = 0;
    for (std::size_t bit = 0; bit < waves.inputs.size(); ++bit) {
      if (waves.inputs[bit].at(step) == '1') in |= 1U << bit;
    }
    simulation.run_for(sim::kNanosecond);
    *simulation.pin("clk") ^= 1;
    simulation.run_for(sim::kNanosecond);
    for (std::size_t bit = 0; bit < seen.size(); ++bit) {
      const bool floats = (*simulation.pin("out_floats") >> bit & 1) != 0;
      seen[bit] += floats ? 'z' : "01"[*simulation.pin("out") >> bit & 1];
    }
  }
  return seen;
}

std::vector<std::string> under_icarus(const std::string& top, const std::string& family,
                                      const Waves& waves) {
  std::string bench = top +
                      "module bench; reg clk = 0; reg [7:0] in = 0; wire [7:0] out;\n"
                      "top dut(clk, in, out);\ninitial begin\n";
  for (std::size_t step = 0; step < waves.inputs[0].size(); ++step) {
    std::string levels;
    for (const auto& input : waves.inputs) levels.insert(levels.begin(), input.at(step));
    bench += fmt::format("in = 'b{}; #1 clk = !clk; #1 $write(\"%b\", out);\n", levels);
  }
  const Outcome outcome = in_icarus(bench + "end endmodule\n", family);
  if (outcome.status != 0 || !outcome.err.empty()) return {outcome.log};
  std::vector<std::string> seen(waves.outputs.size());
  for (std::size_t at = 0; at + 8 <= outcome.out.size(); at += 8) {
    for (std::size_t bit = 0; bit < seen.size(); ++bit) seen[bit] += outcome.out[at + 7 - bit];
  }
  return seen;
}

std::string top_with(const std::string& cells) {
  return "module top(input wire clk, input wire [7:0] in, output wire [7:0] out);\n" + cells +
         "\nendmodule\n";
}

fs::path compiled_top(const std::string& cells, const std::string& family) {
  return compiled(top_with(cells), {{"clk"}, {"in", PinKind::input, 8}, {"out", PinKind::pad, 8}},
                  family);
}

void expect_waves(const std::string& family, const std::string& cells, const Waves& waves) {
  EXPECT_EQ(under_verilator(compiled_top(cells, family), waves), waves.outputs);
  EXPECT_EQ(under_icarus(top_with(cells), family, waves), waves.outputs);
}

std::string ice40_outputs(const std::vector<std::string>& pin_types) {
  std::string cells;
  for (std::size_t index = 0; index < pin_types.size(); ++index) {
    cells += fmt::format(
        "SB_IO #(.PIN_TYPE(6'b{0})) u{1} (.PACKAGE_PIN(out[{1}]), .OUTPUT_CLK(clk), "
        ".D_OUT_0(in[0]), .D_OUT_1(in[1]), .OUTPUT_ENABLE(in[2]));\n",
        pin_types[index], index);
  }
  return cells;
}

const std::vector<std::string> kPadInputs{"10011100", "10010011", "11100011"};

TEST(Cells, Ice40PadsInEachMode) {
  const std::string inputs = R"(
    wire pad = in[0], other = in[1];
    SB_IO #(.PIN_TYPE(6'b000000))
        ddr (.PACKAGE_PIN(pad), .INPUT_CLK(clk), .D_IN_0(out[4]), .D_IN_1(out[5]));
    SB_GB_IO #(.PIN_TYPE(6'b000001)) clock (.PACKAGE_PIN(other), .GLOBAL_BUFFER_OUTPUT(out[6]));)";
  expect_waves("ice40", ice40_outputs({"010001", "010101", "011001", "011101"}) + inputs,
               {kPadInputs,
                {"10011001",     // D_OUT_0 from the rising edge, then D_OUT_1 from the falling one
                 "11001100",     // registered
                 "10011100",     // direct
                 "00110011",     // registered and inverted
                 "11001100",     // sampled at the rising edge
                 "00011110",     // and at the falling edge
                 "10010011"}});  // the global buffer
}

TEST(Cells, Ice40PadsFloatUnlessEnabled) {
  expect_waves("ice40", ice40_outputs({"100001", "110101"}),
               {kPadInputs,
                {"100zzz01",     // without a clock
                 "1100zz00"}});  // registered
}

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

const std::string kGeared = R"(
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
      "ecp5", kGeared,
      {{"000000000000000000000000000000", "111100000000000000000000000000",
        "000000000011000000000000000000"},
       {serial, serial, serial, serial, serial, serial, "000000000011001100110011001100"}});
}

TEST(Cells, Ecp5GearingResetMisalignsLanesUnlessTheEdgeClockIsStopped) {
  const fs::path design = compiled_top(kGeared, "ecp5");
  const std::string reset = std::string(26, '1') + std::string(38, '0');
  const auto seeds_with_aligned_lanes = [&](const std::string& stop) {
    int aligned = 0;
    for (std::uint64_t seed = 1; seed <= 16; ++seed) {
      const auto lanes = under_verilator(
          design, {{stop, reset, std::string(64, '1')}, std::vector<std::string>(6)}, seed);
      EXPECT_THAT(lanes[0], HasSubstr("11011101"));
      aligned += std::ranges::count(lanes, lanes[0]) == 6 ? 1 : 0;
    }
    return aligned;
  };
  EXPECT_EQ(
      seeds_with_aligned_lanes(std::string(12, '0') + std::string(16, '1') + std::string(36, '0')),
      16);
  EXPECT_LT(seeds_with_aligned_lanes(std::string(64, '0')), 4);
}

TEST(Cells, UnsupportedParametersStop) {
  const std::vector<std::array<std::string, 3>> cases{
      {"ice40", R"(SB_IO #(.IO_STANDARD("SB_SSTL2")) u ();)", "IO_STANDARD"},
      {"ice40", R"(SB_PLL40_CORE #(.FEEDBACK_PATH("PHASE_AND_DELAY")) u ();)", "FEEDBACK_PATH"},
      {"ice40", R"(SB_PLL40_PAD #(.PLLOUT_SELECT("GENCLK_HALF")) u ();)", "GENCLK"},
      {"ice40", R"(SB_PLL40_2_PAD #(.DIVR(16)) u ();)", "out_of_range"},
      {"ecp5", R"(EHXPLLL #(.CLKFB_DIV(81)) u ();)", "CLKFB_DIV_1_to_80"},
      {"ecp5", R"(EHXPLLL #(.CLKOP_DIV(129)) u ();)", "out_of_range"},
      {"ecp5", R"(EHXPLLL #(.DPHASE_SOURCE("ENABLED")) u ();)", "dynamic_phase"},
      {"ice40", R"(SB_HFOSC #(.CLKHF_DIV("0b2")) u ();)", "CLKHF_DIV"},
      {"ecp5", R"(OSCG #(.DIV(1)) u ();)", "DIV_2_to_128"},
      {"ecp5", R"(DP16KD #(.DATA_WIDTH_B(36)) u ();)", "DATA_WIDTH"},
      {"ecp5", R"(PDPW16KD #(.REGMODE("REG")) u ();)", "REGMODE"},
      {"ecp5", R"(MULT18X18D #(.MULT_BYPASS("ENABLED")) u ();)", "MULT_BYPASS"},
      {"ecp5", R"(CLKDIVF #(.DIV("3.5")) u ();)", "DIV_2_0"},
      {"ecp5", R"(DELAYG #(.DEL_MODE("SCLK_CENTERED")) u ();)", "USER_DEFINED"}};
  for (const auto& one : cases) {
    EXPECT_THAT([&] { compiled_top(one[1], one[0]); }, ThrowsMessage<Failure>(HasSubstr(one[2])));
    EXPECT_THAT(in_icarus(top_with(one[1]), one[0]).log, HasSubstr(one[2]));
  }
}

TEST(Cells, LintWithoutAWarning) {
  const Workspace folder;
  auto cells = resources_in("templates/families/");
  std::erase_if(cells,
                [](const auto& file) { return file.path.find("/cells/") == std::string::npos; });
  EXPECT_EQ(cells.size(), 24U);
  for (const auto& cell : cells) {
    const fs::path file = source_path(std::string(cell.path));
    const Outcome outcome = folder.run(
        {"verilator", "--lint-only", "-Wall", "-y", file.parent_path().string(), file.string()});
    EXPECT_EQ(outcome.status, 0) << outcome.log;
  }
}

}  // namespace
}  // namespace tfpgen::test
