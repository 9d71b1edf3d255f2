// Holds cell models against literal waveforms, under Verilator and under Icarus.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "sim/circuit.hpp"
#include "support/failure.hpp"

namespace tfpgen::test {

// One character for each half clock: the clock rises at even places. Inputs take their levels
// before the edge, and outputs are read after it.
struct Waves {
  std::vector<std::string> inputs;   // in[0] first
  std::vector<std::string> outputs;  // out[0] first
};

inline std::vector<std::string> under_verilator(const fs::path& design, const Waves& waves,
                                                std::uint64_t seed = 1) {
  sim::Simulation simulation(design, {}, seed);
  std::vector<std::string> seen(waves.outputs.size());
  for (std::size_t step = 0; step < waves.inputs[0].size(); ++step) {
    std::uint32_t& in = *simulation.pin("in") = 0;
    for (std::size_t bit = 0; bit < waves.inputs.size(); ++bit) {
      if (waves.inputs[bit].at(step) == '1') in |= 1U << bit;
    }
    simulation.run_for(sim::nanosecond);
    *simulation.pin("clk") ^= 1;
    simulation.run_for(sim::nanosecond);
    for (std::size_t bit = 0; bit < seen.size(); ++bit) {
      const bool floats = (*simulation.pin("out_floats") >> bit & 1) != 0;
      seen[bit] += floats ? 'z' : "01"[*simulation.pin("out") >> bit & 1];
    }
  }
  return seen;
}

inline std::vector<std::string> under_icarus(const std::string& top, const std::string& family,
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

inline std::string top_with(const std::string& cells) {
  return "module top(input wire clk, input wire [7:0] in, output wire [7:0] out);\n" + cells +
         "\nendmodule\n";
}

inline fs::path compiled_top(const std::string& cells, const std::string& family) {
  return compiled(top_with(cells),
                  {{"clk"}, {"in", sim::PinKind::input, 8}, {"out", sim::PinKind::pad, 8}}, family);
}

inline void expect_waves(const std::string& family, const std::string& cells, const Waves& waves) {
  EXPECT_EQ(under_verilator(compiled_top(cells, family), waves), waves.outputs);
  EXPECT_EQ(under_icarus(top_with(cells), family, waves), waves.outputs);
}

// Each case is an instance, and a part of the rule that its parameters break.
inline void expect_stops(const std::string& family,
                         const std::vector<std::array<std::string, 2>>& cases) {
  for (const auto& one : cases) {
    EXPECT_THAT([&] { compiled_top(one[0], family); },
                testing::ThrowsMessage<Failure>(testing::HasSubstr(one[1])));
    EXPECT_THAT(in_icarus(top_with(one[0]), family).log, testing::HasSubstr(one[1]));
  }
}

}  // namespace tfpgen::test
