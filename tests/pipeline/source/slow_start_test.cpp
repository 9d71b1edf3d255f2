#include <gmock/gmock.h>

#include "pipeline/user_pictures.hpp"

namespace tfpgen::test {
namespace {

using testing::HasSubstr;

// DE is high while it waits, so at first the monitor cannot even find the symbols.
TEST(SlowStart, PassesAsANetlistWithOneWarningOfItsColour) {
  const Workspace folder;
  folder.write("d.v", R"(module d (input clk, output r, g, b, de, hsync, vsync);
    reg [15:0] boot = 0;
    always @(posedge clk) if (!boot[15]) boot <= boot + 1;
    reg [5:0] x = 0, y = 0;
    always @(posedge clk) if (boot[15]) begin
      x <= x == 47 ? 0 : x + 1;
      if (x == 47) y <= y == 13 ? 0 : y + 1;
    end
    assign {r, g, b} = 3'b100, de = x < 32 && y < 8;
    assign hsync = x < 36 || x >= 40, vsync = y < 9 || y >= 11;
    endmodule)");
  folder.write("c.json", R"({"board": "hx8k-breakout", "mode": "25.2 32 36 40 48 8 9 11 14",
                             "source": {"files": ["d.v"], "top": "d"}})");
  const Outcome outcome = folder.tfpgen({"check", "c.json", "--level", "netlist"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 32, 8, [](int, int) { return 0xFF0000; }));
  EXPECT_THAT(outcome.err, HasSubstr("warning[one-colour]"));
  EXPECT_EQ(outcome.err.find("[one-colour]"), outcome.err.rfind("[one-colour]"));
}

}  // namespace
}  // namespace tfpgen::test
