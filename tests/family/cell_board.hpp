// For the cells that a design instantiates itself.
#pragma once

#include "sim/circuit.hpp"

namespace tfpgen::test {

// Cells between 32 wires `in` and the words `a` to `d`.
class Board {
 public:
  Board(const std::string& family, const std::string& cells)
      : simulation_(compiled("module top(input clk, input [31:0] in, output [31:0] a, b, c, d);\n" +
                                 cells + "\nendmodule\n",
                             {{"clk"},
                              {"in", sim::PinKind::input, 32},
                              {"a", sim::PinKind::output, 32},
                              {"b", sim::PinKind::output, 32},
                              {"c", sim::PinKind::output, 32},
                              {"d", sim::PinKind::output, 32}},
                             family),
                    {}, 1) {}

  void set(std::uint32_t in) {
    *simulation_.pin("in") = in;
    simulation_.run_for(sim::nanosecond);
  }

  // A rising edge and a falling one.
  void clock(std::uint32_t in) {
    set(in);
    for (const std::uint32_t level : {1, 0}) {
      *simulation_.pin("clk") = level;
      simulation_.run_for(sim::nanosecond);
    }
  }

  void wait(sim::Time time) { simulation_.run_for(time); }
  std::uint32_t operator[](const char* word) const { return *simulation_.pin(word); }

 private:
  sim::Simulation simulation_;
};

// Of `in`.
inline constexpr std::uint32_t write_bit = 1U << 31, on_bit = 1U << 30, reset_bit = 1U << 29,
                               other_bit = 1U << 28;

}  // namespace tfpgen::test
