// A design whose pixels come from the user's Verilog.
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "support/failure.hpp"

namespace tfpgen::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const std::vector<File> source_files{{"inc/size.vh", "`define TOTAL 92\n"},
                                     {"colours.hex", "11 22 33 44\n"},
                                     {"my src/game.sv", R"(`include "size.vh"
module game(input clk, input rst, output [7:0] r, g, b, output de, hsync, vsync);
  logic [7:0] colours [0:3];
  initial $readmemh("colours.hex", colours);
  logic [7:0] x = 0, y = 0;
  logic [1:0] frame = 0;
  always_ff @(posedge clk) if (!rst) begin
    x <= x == `TOTAL - 1 ? 0 : x + 1;
    if (x == `TOTAL - 1) y <= y == 30 ? 0 : y + 1;
    if (x == `TOTAL - 1 && y == 30) frame <= frame + 1;
  end
  assign {r, g, b} = {colours[frame], y - 8'd7, x - 8'd24};
  assign de = x >= 24 && x < 88 && y >= 7;
  assign hsync = x >= 12;
  assign vsync = y != 2 && y != 3;
endmodule
)"}};

class UserSource : public ::testing::Test {
 protected:
  Generated board{small_mode() + R"(, "board": "icebreaker", "source": {"files": ["my src/game.sv"],
                      "top": "game", "include_dirs": ["inc"], "data": ["colours.hex"]})",
                  source_files};
};

TEST_F(UserSource, GivesAFileForEachFrame) {
  board.options.frames = 3;
  const check::Result result = board.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  ASSERT_EQ(result.files.size(), 4U);
  EXPECT_EQ(result.files.back().path, "animation.png");
  EXPECT_EQ(board.frame(result).pixels.front(), 0x110000U);
  EXPECT_EQ(board.frame(result, "frame-2.png").pixels.front(), 0x220000U);
  EXPECT_EQ(board.frame(result, "frame-3.png").pixels.back(), 0x33173FU);
}

TEST_F(UserSource, IsComparedWithWhatReachesThePins) {
  board.edit("top", R"((\.rgb\(source_rgb)(\),\s*\.control))",
             "$1 ^ (source_rgb[15:0] == 16'h0509)$2");
  EXPECT_THAT(board.verdict(),
              HasSubstr("dvi_top: error[mismatch]: frame 1, line 5, pixel 9, lane 0"));
}

TEST_F(UserSource, ThatDoesNotCompileIsNamedByItsOwnPath) {
  const fs::path file = board.folder / "my src/game.sv";
  for (const auto& one : board.design.user.value().files) {
    if (!one.is_compiled()) continue;
    write_file(board.options.design_folder / one.copy.path, "module game;\nwire = ;\nendmodule\n");
  }
  EXPECT_THAT([&] { (void)board.check(); },
              ThrowsMessage<Failure>(HasSubstr(file.string() + ": line 2: error[bad-verilog]")));
}

}  // namespace
}  // namespace tfpgen::test
