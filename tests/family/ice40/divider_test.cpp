#include <gtest/gtest.h>

#include "helpers/workspace.hpp"
#include "support/resources.hpp"

namespace tfpgen::test::ice40 {
namespace {

// A PLL's first edges may leave the registers in any state. Time counts half periods of `clk`.
constexpr auto bench = R"(
module SB_GB (input USER_SIGNAL_TO_GLOBAL_BUFFER, output GLOBAL_BUFFER_OUTPUT);
  assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule
module bench;
  reg clk = 0;
  always #1 clk = !clk;
  wire out;
  tfpgen_divide_by_5 #(.EVEN_DUTY(1), .QUICK_ENABLE(1)) u (clk, 1'b0, 1'b0, out);
  integer start, rose, high;
  initial begin
    for (start = 0; start < 32; start = start + 1) begin
      #1 {u.state, u.g_enabled.tail, u.g_enabled.had_tail} <= start;
      #30 @(posedge out) rose = $time;
      @(negedge out) high = $time - rose;
      @(posedge out) $write("%0d/%0d@%0d ", high, $time - rose, clk);
    end
    $finish;
  end
  initial #9999 $finish;
endmodule
)";

TEST(Divider, AnUltraPlusGetsAnEvenClockFromAnyState) {
  const Workspace folder;
  folder.write("bench.v",
               bench + std::string(resource("templates/families/ice40/tfpgen_divide_by_5.v")));
  const Outcome compiled = folder.run({"iverilog", "-g2005", "bench.v"});
  ASSERT_EQ(compiled.status, 0) << compiled.log;
  std::string expected;
  for (int start = 0; start < 32; ++start) expected += "5/10@1 ";
  EXPECT_TRUE(folder.run({"vvp", "-n", "a.out"}).log.starts_with(expected));
}

}  // namespace
}  // namespace tfpgen::test::ice40
