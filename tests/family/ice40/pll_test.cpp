#include <gmock/gmock.h>

#include <set>

#include "family/clocked.hpp"

namespace tfpgen::test::ice40 {
namespace {

using ::testing::HasSubstr;

// 12 MHz to 126 MHz.
const std::string simple_loop = R"(
  SB_PLL40_PAD #(.DIVR(0), .DIVF(83), .DIVQ(3)) pll (.PACKAGEPIN(clk), .PLLOUTGLOBAL(out[0]),
      .RESETB(!rst), .BYPASS(1'b0), .LOCK(lock));
endmodule
)";

const std::string external_loop = R"(
  reg [2:0] count = 0;
  always @(posedge out[0]) count <= count == 4 ? 0 : count + 1;
  assign out[1] = count[2] && !rst;
  SB_PLL40_CORE #(.FEEDBACK_PATH("EXTERNAL"), .DELAY_ADJUSTMENT_MODE_FEEDBACK("DYNAMIC"), .DIVQ(3))
      pll (.REFERENCECLK(clk), .PLLOUTCORE(out[0]), .EXTFEEDBACK(out[1]), .DYNAMICDELAY({4'd0, in}),
           .RESETB(1'b1), .BYPASS(1'b0), .LOCK(lock));
endmodule
)";

TEST(Pll, TakesItsRateFromTheDividersAndTheReference) {
  for (const auto& [reference, output] : {std::pair{12.0, 126.0}, {10.0, 105.0}}) {
    Clocked pll(simple_loop, "ice40", reference);
    pll.rise("lock");
    EXPECT_NEAR(pll.megahertz(0), output, 1e-4);
  }
}

TEST(Pll, LocksAfterASeededTime) {
  std::set<Time> times;
  for (const int seed : {1, 1, 2, 3})
    times.insert(Clocked(simple_loop, "ice40", 12, seed).rise("lock"));
  EXPECT_EQ(times.size(), 3U);
  EXPECT_GT(*times.begin(), 2 * microsecond);
  EXPECT_LT(*times.rbegin(), 8 * microsecond);
}

TEST(Pll, NeverLocksOutOfRange) {
  for (const auto& [reference, why] :
       {std::pair{9.0, "phase detector would run at 9 MHz, outside 10 to 133 MHz"},
        {13.0, "VCO would run at 1092 MHz, outside 533 to 1066 MHz"},
        {0.0, "the PLL pll does not lock: it has no reference clock"}}) {
    Clocked pll(simple_loop, "ice40", reference);
    pll.run_for(50 * microsecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    EXPECT_THAT(pll.simulation.why_not_locked(), HasSubstr(why));
  }
}

TEST(Pll, NeedsAResetAfterItsReferenceStopsOrChanges) {
  for (const double disturbed : {0.0, 11.0}) {
    Clocked pll(simple_loop, "ice40", 12);
    pll.rise("lock");
    pll.set_clock(disturbed);
    pll.run_for(300 * nanosecond);
    EXPECT_FALSE(pll.simulation.locked_at());
    pll.set_clock(11);
    pll.run_for(300 * nanosecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    pll.run_for(50 * microsecond);
    EXPECT_EQ(pll.pin("lock"), 0U);
    pll.pulse("rst");
    pll.rise("lock");
    EXPECT_NEAR(pll.megahertz(0), 115.5, 1e-4);
  }
}

TEST(Pll, LockOutlastsTheReferenceAtEverySecondStop) {
  Clocked pll(simple_loop, "ice40", 12);
  std::set<std::uint32_t> levels;
  for (int stop = 0; stop < 2; ++stop) {
    pll.rise("lock");
    pll.set_clock(0);
    pll.run_for(50 * microsecond);
    levels.insert(pll.pin("lock"));
    pll.pulse("rst");
    EXPECT_EQ(pll.pin("lock"), 0U);
    pll.set_clock(12);
  }
  EXPECT_THAT(levels, testing::ElementsAre(0U, 1U));
}

TEST(Pll, ExternalFeedbackLeadsTheReferenceByTheFineDelay) {
  Clocked pll(external_loop, "ice40", 25);
  pll.rise("lock");
  EXPECT_NEAR(pll.megahertz(0), 125, 1e-4);
  for (const auto& [code, lead_ps] : {std::pair{0U, 150}, {15U, 2400}, {6U, 1050}}) {
    pll.pin("in") = code;
    pll.run_for(10 * microsecond);
    EXPECT_EQ(pll.pin("lock"), 1U);
    const Time feedback = pll.rise("out", 1);
    EXPECT_EQ(pll.rise("clk") - feedback, lead_ps * picosecond);
  }
}

TEST(Pll, NeverLocksWithoutFeedback) {
  Clocked pll(external_loop, "ice40", 25);
  pll.pin("rst") = 1;
  pll.run_for(50 * microsecond);
  EXPECT_EQ(pll.pin("lock"), 0U);
  EXPECT_THAT(pll.simulation.why_not_locked(), HasSubstr("feedback"));
}

TEST(Pll, Ice40RunsInIcarusToo) {
  EXPECT_EQ(rate_in_icarus(simple_loop, "ice40", 1000.0 / 12), "126.00\n");
}

}  // namespace
}  // namespace tfpgen::test::ice40
