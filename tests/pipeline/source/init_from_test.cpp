#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class InitFrom : public testing::Test {
 protected:
  Outcome init(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"init", "my.json", "--from"});
    return folder.tfpgen(arguments);
  }

  json config() const { return json::parse(folder.read("my.json")); }

  // 800x600 at two clocks a pixel. Its reset is active low, though it is not named so.
  void write_game() const {
    folder.write(
        {{"game/rtl/game.v", R"(`include "sizes.vh"
      module game(input CLOCK_80, reset, btn_fire, uart_rx, input [2:0] mystery, output uart_tx,
                  VGA_HS, VGA_VS, blank, output [7:0] rgb, AUDIO_L, AUDIO_R, input sample_tick);
        wire [10:0] x, y;
        reg [7:0] palette [0:1];
        initial $readmemh("../../../old/palette.hex", palette);
        beam u_beam(.clk(CLOCK_80), .rst(!reset), .x(x), .y(y), .hs(VGA_HS), .vs(VGA_VS));
        assign blank = x >= `WIDTH || y >= 600;
        assign rgb = palette[x[0] ^ y[0]];
        assign uart_tx = uart_rx;
      endmodule)"},
         {"game/rtl/beam.v", R"(module beam(input clk, rst, output reg [10:0] x, y, output hs, vs);
        reg half = 0;
        always @(posedge clk) begin
          half <= !half;
          if (half) x <= x == 1055 ? 0 : x + 1;
          if (half && x == 1055) y <= y == 627 ? 0 : y + 1;
          if (rst) {x, y} <= 0;
        end
        assign hs = x >= 840 && x < 968, vs = y >= 601 && y < 605;
      endmodule)"},
         {"game/rtl/board.v", R"(module board(input clk, output hs, vs, output [7:0] rgb);
        MMCME2_BASE u_clocks(); game u_game(); endmodule)"},
         {"game/rtl/bench.v", "module bench; game u(); endmodule"},
         {"game/rtl/include/sizes.vh", "`define WIDTH 800\n"},
         {"game/roms/palette.hex", "e0 03\n"}});
  }

  Workspace folder;
};

TEST_F(InitFrom, FindsTheTopItsPortsAndItsMode) {
  write_game();
  const Outcome outcome = init({"game/rtl", "--board", "ulx3s-85f"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(config()["mode"], "800x600@60");
  EXPECT_EQ(config()["audio"], false);
  EXPECT_THAT(outcome.out, HasSubstr(R"("audio": true sends it)"));
  EXPECT_EQ(config()["source"], json::parse(R"({
    "files": ["game/rtl/beam.v", "game/rtl/game.v"], "top": "game",
    "include_dirs": ["game/rtl/include"], "data": ["game/roms/palette.hex"],
    "ports": {"hsync": "VGA_HS", "vsync": "VGA_VS", "de": "!blank",
              "r": "rgb[7:5]", "g": "rgb[4:2]", "b": "rgb[1:0]",
              "audio_left": "AUDIO_L", "audio_right": "AUDIO_R", "audio_tick": "sample_tick"},
    "inputs": {"reset": "!rst", "btn_fire": "buttons[0]", "mystery": 0},
    "pins": {"uart_rx": {"pin": "M1", "idle": 1, "pull": "up"}, "uart_tx": "L4"},
    "clocks": {"CLOCK_80": 80.0}})"));
  EXPECT_THAT(outcome.out, HasSubstr("board, which needs MMCME2_BASE"));
  EXPECT_THAT(outcome.err, HasSubstr("so they are tied: mystery\n"));

  json quick = config();
  quick.erase("board");
  folder.write("quick.json", quick.dump());
  ASSERT_EQ(folder.tfpgen({"check", "quick.json"}).status, 0);
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 800, 600,
                    [](int x, int y) { return (x + y) % 2 == 0 ? 0xFF0000 : 0x0000FF; }));
}

TEST_F(InitFrom, KnowsTinyTapeoutFromAnotherFolder) {
  copy_example("tiny-tapeout", folder);
  fs::create_directory(folder / "configs");
  const Outcome outcome = folder.tfpgen({"init", "configs/my.json", "--from", "."});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(json::parse(folder.read("configs/my.json"))["source"], json::parse(R"({
    "files": ["../beam.v", "../tt_um_square.v"], "top": "tt_um_square", "preset": "tinytapeout"})"));
}

TEST_F(InitFrom, LeavesOutAnotherBoardsTopThatDefinesASwitch) {
  copy_example("tiny-tapeout", folder);
  folder.write("beam.v", "`ifdef QUARTUS\n`endif\n`ifdef FAST\n`endif\n" + folder.read("beam.v"));
  folder.write("de0.v", "`define QUARTUS\nmodule de0; endmodule\n");
  folder.write("options.v", "`define FAST\n");
  ASSERT_EQ(init({"."}).status, 0);
  EXPECT_THAT(config()["source"]["files"].dump(),
              testing::AllOf(HasSubstr("options.v"), testing::Not(HasSubstr("de0.v"))));
}

TEST_F(InitFrom, PutsAFileAfterTheOneThatIncludesItsMacros) {
  copy_example("tiny-tapeout", folder);
  folder.write("beam.v", "module a; wire [`TOP:0] w; z u(); endmodule\n" + folder.read("beam.v"));
  folder.write("sizes.v", "`define TOP 3\n");
  folder.write("z.v", "`include \"sizes.v\"\nmodule z; endmodule\n");
  const Outcome outcome = init({"."});
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(config()["source"]["files"][0], "z.v");
}

TEST_F(InitFrom, MovesTheWindowOntoTheColour) {
  folder.write("a.v", R"(module a(input clk, output hsync, vsync, red, green, blue);
    reg [9:0] x = 0, y = 0;
    always @(posedge clk) begin x <= x == 799 ? 0 : x + 1; if (x == 799) y <= y == 524 ? 0 : y + 1; end
    assign hsync = x >= 650 && x < 746, vsync = y >= 513 && y < 515;
    assign {red, green, blue} = {3{x < 640 && y < 480}};
  endmodule)");
  const Outcome outcome = init({"a.v"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(config()["source"]["offset"], json({6, -23}));
  EXPECT_EQ(config()["source"]["timing"], "loose");
}

TEST_F(InitFrom, WritesNothingWithoutOneTop) {
  const auto design = [](const char* name) {
    return fmt::format("module {}(input clk, output hs, vs, r, g, b); endmodule", name);
  };
  folder.write({{"two/a.v", design("a")},
                {"two/b.v", design("b")},
                {"vhdl/a.vhd", ""},
                {"python/a.py", ""},
                {"none/a.v", "module a; endmodule"},
                {"empty/notes.txt", ""}});
  for (const auto& [path, message] : std::map<std::string, std::string>{
           {"two", "2 modules could be the top: a in two/a.v, b in two/b.v"},
           {"vhdl", "ghdl --synth"},
           {"python/a.py", "amaranth.back.verilog.convert"},
           {"none", "name the module that makes the picture with --top"},
           {"empty", "there is no .v or .sv file here"},
           {"gone", "there is no such file or folder"}}) {
    const Outcome outcome = init({path});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_FALSE(folder.has("my.json"));
  }
  const Outcome outcome = init({"two", "--top", "b"});
  EXPECT_THAT(outcome.err, HasSubstr("warning[unsettled]: the syncs of b did not run"));
  EXPECT_EQ(config()["source"]["files"], json({"two/b.v"}));
}

TEST_F(InitFrom, KeepsAConfigThatNeedsMending) {
  folder.write("a.v", "module a(input clk, output [7:0] pins); endmodule");
  const Outcome outcome = init({"a.v", "--top", "a"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("my.json was written, but will not work"));
  EXPECT_EQ(config()["source"]["top"], "a");
}

}  // namespace
}  // namespace tfpgen::test
