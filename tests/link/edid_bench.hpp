#pragma once

#include <gmock/gmock.h>

#include "link/ddc_monitor.hpp"
#include "sim/circuit.hpp"

namespace tfpgen::test {

// The EDID reader, wired to a monitor.
class EdidBench {
 public:
  enum Kind : std::uint32_t { hot_plug, polling, fast_clock };

  explicit EdidBench(const std::string& edid, Kind kind = hot_plug)
      : period_us_(kind == fast_clock ? 1 / 74.25 : 0.25) {
    monitor.edid = edid;
    *simulation_.pin("kind") = kind;
  }
  EdidBench(const EdidBench&) = delete;
  EdidBench& operator=(const EdidBench&) = delete;
  ~EdidBench() { EXPECT_THAT(monitor.offences, testing::IsEmpty()); }

  // Returns each answer that the outputs changed to, such as "hdmi+audio dvi ".
  std::string run(double milliseconds) {
    return run_until(milliseconds, [] { return false; });
  }

  template <typename Condition>
  std::string run_until(double milliseconds, const Condition& is_met) {
    std::string changes;
    for (const double end = now_us_ + 1e3 * milliseconds; now_us_ < end && !is_met();) {
      now_us_ += period_us_;
      monitor.step(now_us_, (*out_ & 16) != 0, (*out_ & 8) != 0);
      *in_ = (monitor.scl() ? 4 : 0) | (monitor.sda() ? 2 : 0) | (present ? 1 : 0);
      const std::uint32_t before = *out_;
      for (const std::uint32_t level : {0, 1}) {
        *clock_ = level;
        simulation_.evaluate();
      }
      if (((before ^ *out_) & 7) != 0) changes += answer() + " ";
    }
    return changes;
  }

  [[nodiscard]] std::string answer() const {
    return std::string((*out_ & 4) != 0 ? "hdmi" : "dvi") + ((*out_ & 2) != 0 ? "+audio" : "") +
           ((*out_ & 1) != 0 ? "+range" : "");
  }

  DdcMonitor monitor;
  bool present = true;

 private:
  static fs::path compile_readers() {
    std::string verilog = R"(
      module top(input wire clk, input wire [1:0] kind, input wire [2:0] in, output wire [4:0] out);
        wire [4:0] o[0:3];
        assign out = o[kind];
        for (genvar k = 0; k < 3; k = k + 1)
          tfpgen_edid_reader #(k == 2 ? 74250 : 4000, k == 1 ? 0 : 1) u (clk && kind == k,
              in[2], in[1], in[0], o[k][4], o[k][3], o[k][2], o[k][1], o[k][0]);
      endmodule
    )";
    verilog += read_file(source_path("templates/chips/common/tfpgen_sync.v"));
    for (const std::string role : {"reader", "transfer", "slot", "parser"})
      verilog += read_file(source_path("templates/link/hdmi/tfpgen_edid_" + role + ".v"));
    return compiled(verilog, {{"clk"},
                              {"kind", sim::PinKind::input, 2},
                              {"in", sim::PinKind::input, 3},
                              {"out", sim::PinKind::output, 5}});
  }

  static const fs::path& readers() {
    static const fs::path shared_object = compile_readers();
    return shared_object;
  }

  sim::Simulation simulation_{readers(), {}, 1};
  std::uint32_t* clock_ = simulation_.pin("clk");
  std::uint32_t* in_ = simulation_.pin("in");
  const std::uint32_t* out_ = simulation_.pin("out");
  double period_us_;
  double now_us_ = 0;
};

}  // namespace tfpgen::test
