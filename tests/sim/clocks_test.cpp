// PLLs and delay cells, which the scheduler moves.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "circuit.hpp"

namespace tfpgen::test {
namespace {

using sim::kMicrosecond;
using sim::kNanosecond;
using sim::kPicosecond;
using sim::PinKind;
using sim::Time;
using ::testing::HasSubstr;

const std::string kPorts =
    "module top(input wire clk, input wire rst, input wire [3:0] in, output wire [3:0] out,\n"
    "           output wire lock);\n";

// 12 MHz to 126 MHz.
const std::string kIce40Simple = R"(
  SB_PLL40_PAD #(.DIVR(0), .DIVF(83), .DIVQ(3)) pll (.PACKAGEPIN(clk), .PLLOUTGLOBAL(out[0]),
      .RESETB(!rst), .BYPASS(1'b0), .LOCK(lock));
endmodule
)";

const std::string kIce40External = R"(
  reg [2:0] count = 0;
  always @(posedge out[0]) count <= count == 4 ? 0 : count + 1;
  assign out[1] = count[2] && !rst;
  SB_PLL40_CORE #(.FEEDBACK_PATH("EXTERNAL"), .DELAY_ADJUSTMENT_MODE_FEEDBACK("DYNAMIC"), .DIVQ(3))
      pll (.REFERENCECLK(clk), .PLLOUTCORE(out[0]), .EXTFEEDBACK(out[1]), .DYNAMICDELAY({4'd0, in}),
           .RESETB(1'b1), .BYPASS(1'b0), .LOCK(lock));
endmodule
)";

// 25 MHz to 13.5 MHz to 371.25 MHz, with a 67.5 MHz that is 2.5 cycles of the VCO late.
const std::string kEcp5Cascade = R"(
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

const std::string kDelays = R"(
  DELAYG #(.DEL_VALUE(100)) fixed (.A(clk), .Z(out[0]));
  DELAYF #(.DEL_VALUE(1)) moved (.A(clk), .Z(out[1]), .LOADN(!rst), .MOVE(in[0]),
                                 .DIRECTION(in[1]), .CFLAG(lock));
endmodule
)";

// A design, and a clock on `clk` that the test can stop or change.
class Clocked {
 public:
  Clocked(const std::string& cells, const std::string& family, double megahertz,
          std::uint64_t seed = 1)
      : simulation(compiled(kPorts + cells,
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
    next_edge_ = megahertz == 0 ? sim::kNever : simulation.now() + half_period_;
  }

  void run_for(Time duration) {
    simulation.evaluate();
    for (const Time end = simulation.now() + duration; simulation.now() < end;) step(end);
  }

  // The next rise of one bit of a pin.
  Time rise(const char* name, int bit = 0) {
    const auto high = [&] { return (pin(name) >> bit & 1) != 0; };
    const Time end = simulation.now() + 100 * kMicrosecond;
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
      run_for(10 * kNanosecond);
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
  Time next_edge_ = sim::kNever;
};

TEST(Pll, TakesItsRateFromTheDividersAndTheReference) {
  for (const auto& [reference, output] : {std::pair{12.0, 126.0}, {10.0, 105.0}}) {
    Clocked pll(kIce40Simple, "ice40", reference);
    pll.rise("lock");
    EXPECT_NEAR(pll.megahertz(0), output, 1e-4);
  }
}

TEST(Pll, LocksAfterASeededTime) {
  std::set<Time> times;
  for (const int seed : {1, 1, 2, 3})
    times.insert(Clocked(kIce40Simple, "ice40", 12, seed).rise("lock"));
  EXPECT_EQ(times.size(), 3U);
  EXPECT_GT(*times.begin(), 2 * kMicrosecond);
  EXPECT_LT(*times.rbegin(), 8 * kMicrosecond);
}

TEST(Pll, NeverLocksOutOfRange) {
  for (const auto& [reference, why] :
       {std::pair{9.0, "phase detector would run at 9 MHz, outside 10 to 133 MHz"},
        {13.0, "VCO would run at 1092 MHz, outside 533 to 1066 MHz"},
        {0.0, "the PLL pll does not lock: it has no reference clock"}}) {
    Clocked pll(kIce40Simple, "ice40", reference);
    pll.run_for(50 * kMicrosecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    EXPECT_THAT(pll.simulation.why_not_locked(), HasSubstr(why));
  }
}

TEST(Pll, NeedsAResetAfterItsReferenceStopsOrChanges) {
  for (const double disturbed : {0.0, 11.0}) {
    Clocked pll(kIce40Simple, "ice40", 12);
    pll.rise("lock");
    pll.set_clock(disturbed);
    pll.run_for(300 * kNanosecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    pll.set_clock(11);
    pll.run_for(50 * kMicrosecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    pll.pulse("rst");
    pll.rise("lock");
    EXPECT_NEAR(pll.megahertz(0), 115.5, 1e-4);
  }
}

TEST(Pll, ExternalFeedbackLeadsTheReferenceByTheFineDelay) {
  Clocked pll(kIce40External, "ice40", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 125, 1e-4);
  for (const auto& [code, lead_ps] : {std::pair{0U, 150}, {15U, 2400}, {6U, 1050}}) {
    pll.pin("in") = code;
    pll.run_for(10 * kMicrosecond);
    EXPECT_EQ(pll.pin("lock"), 1U);
    const Time feedback = pll.rise("out", 1);
    EXPECT_EQ(pll.rise("clk") - feedback, lead_ps * kPicosecond);
  }
}

TEST(Pll, NeverLocksWithoutFeedback) {
  Clocked pll(kIce40External, "ice40", 25);
  pll.pin("rst") = 1;
  pll.run_for(50 * kMicrosecond);
  EXPECT_EQ(pll.pin("lock"), 0U);
  EXPECT_THAT(pll.simulation.why_not_locked(), HasSubstr("feedback"));
}

TEST(Pll, CascadesAndShiftsPhases) {
  Clocked pll(kEcp5Cascade, "ecp5", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 371.25, 1e-3);
  EXPECT_NEAR(pll.megahertz(1), 67.5, 1e-3);
  const Time loop = pll.rise("out", 2);
  EXPECT_NEAR(static_cast<double>(pll.rise("out", 1) - loop), 2.5e9 / 742.5, 3);
}

TEST(Pll, RunsInIcarusToo) {
  const auto measure = [](const std::string& cells, const std::string& family, double period_ns) {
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
                                 kPorts, cells, period_ns / 2),
                     family)
        .log;
  };
  EXPECT_EQ(measure(kIce40Simple, "ice40", 1000.0 / 12), "126.00\n");
  EXPECT_EQ(measure(kEcp5Cascade, "ecp5", 40), "371.25\n");
}

TEST(Delay, MovesTwentyFivePicosecondsATap) {
  Clocked delays(kDelays, "ecp5", 50);
  const auto delay_ps = [&](int bit) {
    const Time edge = delays.rise("clk");
    return (delays.rise("out", bit) - edge) / kPicosecond;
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
}  // namespace tfpgen::test
