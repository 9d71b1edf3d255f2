// For PLLs and delay cells, which the scheduler moves.
#pragma once

#include <fmt/core.h>

#include "sim/circuit.hpp"

namespace tfpgen::test {

using sim::microsecond;
using sim::nanosecond;
using sim::picosecond;
using sim::PinKind;
using sim::Time;

inline const std::string clocked_ports =
    "module top(input wire clk, input wire rst, input wire [3:0] in, output wire [3:0] out,\n"
    "           output wire lock);\n";

// A design, and a clock on `clk` that the test can stop or change.
class Clocked {
 public:
  Clocked(const std::string& cells, const std::string& family, double megahertz,
          std::uint64_t seed = 1)
      : simulation(compiled(clocked_ports + cells,
                            {{"clk"},
                             {"rst"},
                             {"in", PinKind::input, 4},
                             {"out", PinKind::output, 4},
                             {"lock", PinKind::output}},
                            family),
                   {}, seed) {
    set_clock(megahertz);
  }

  void set_clock(double megahertz) {
    half_period_ = megahertz == 0 ? 0 : sim::period_of(2e6 * megahertz);
    next_edge_ = megahertz == 0 ? sim::never : simulation.now() + half_period_;
  }

  void run_for(Time duration) {
    simulation.evaluate();
    for (const Time end = simulation.now() + duration; simulation.now() < end;) step(end);
  }

  // The next rise of one bit of a pin.
  Time rise(const char* name, int bit = 0) {
    const auto high = [&] { return (pin(name) >> bit & 1) != 0; };
    const Time end = simulation.now() + 100 * microsecond;
    while (high() && simulation.now() < end) step(end);
    while (!high() && simulation.now() < end) step(end);
    return simulation.now();
  }

  double megahertz(int bit) {
    const Time first = rise("out", bit);
    for (int cycle = 1; cycle < 100; ++cycle) rise("out", bit);
    return sim::megahertz_of(static_cast<double>(rise("out", bit) - first) / 100);
  }

  void pulse(const char* name, std::uint32_t bits = 1) {
    for (int edge = 0; edge < 2; ++edge) {
      pin(name) ^= bits;
      run_for(10 * nanosecond);
    }
  }

  [[nodiscard]] std::uint32_t& pin(const char* name) const { return *simulation.pin(name); }

  sim::Simulation simulation;

 private:
  void step(Time end) {
    simulation.move_to(std::min({end, next_edge_, simulation.next_event()}));
    if (simulation.now() == next_edge_) {
      pin("clk") ^= 1;
      next_edge_ += half_period_;
    }
    simulation.evaluate();
  }

  Time half_period_ = 0;
  Time next_edge_ = sim::never;
};

// What Icarus prints as the rate of out[0], in MHz.
inline std::string rate_in_icarus(const std::string& cells, const std::string& family,
                                  double period_ns) {
  return in_icarus(fmt::format(R"(`timescale 1ns / 1fs
      {}{}
      module bench;
        reg clk = 0;
        always #{} clk = !clk;
        wire [3:0] out;
        wire lock;
        top dut (clk, 1'b0, 4'd0, out, lock);
        real start;
        initial begin
          wait (lock) @(posedge out[0]) start = $realtime;
          repeat (100) @(posedge out[0]);
          $display("%.2f", 1e5 / ($realtime - start));
          $finish;
        end
        initial #100000 $finish;
      endmodule)",
                               clocked_ports, cells, period_ns / 2),
                   family)
      .log;
}

}  // namespace tfpgen::test
