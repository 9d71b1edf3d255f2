#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class UserSource : public testing::Test {
 protected:
  // Line 3 is the first of `body`.
  void write_demo(const std::string& body, const std::string& file = "my rtl/demo.v") {
    folder.write(
        file, "module demo (input clk, input [11:0] x, y,\n  output reg [7:0] r, g, b);\n" + body +
                  "\nendmodule\n");
    config["source"] = {{"files", {file}}, {"top", "demo"}, {"latency", 1}};
  }

  Outcome tfpgen(const std::string& command, std::vector<std::string> more = {}) {
    folder.write(config_file, config.dump());
    more.insert(more.begin(), {command, config_file});
    return folder.tfpgen(more);
  }

  Workspace folder;
  std::string config_file = "c.json";
  json config{{"board", "hx8k-breakout"}, {"mode", "25.2 32 36 40 48 8 9 11 14 -hsync -vsync"}};
};

// Every file has a name that a script could misread, and the Verilog is full of lint.
class AwkwardNames : public UserSource {
 protected:
  AwkwardNames() {
    config_file = "config/c.json";
    folder.write({{"a b/$(top) #1; 'x'.v", R"(`include "de fs$.vh"
      module demo #(parameter TEXT = "", FILE = "", parameter [63:0] BIG = 0) (
          input clk, input [4:0] x, input [15:0] y,
          output [2:0] r, output [4:0] g, output b, output spare, output leds);
        reg [2:0] reds[0:31];
        reg [4:0] greens[0:7];
        reg blues[0:1];
        initial $readmemh("../data/\"red\" $1.hex", reds);
        initial $readmemh(FILE, greens);
        initial $readmemb({"blue ", "1.txt"}, blues);
        assign r = reds[x];
        assign leds = y[0];
        assign g = greens[y];
        assign implicit = TEXT == "\"); $finish; //\\" && BIG == 64'h10_0000_0001;
        assign b = blues[x[0]] & implicit & `ONE;
      endmodule)"},
                  {"inc;/de fs$.vh", "`define ONE 1\n"},
                  {"data/\"red\" $1.hex",
                   "0 1 2 3 4 5 6 7 0 1 2 3 4 5 6 7 0 1 2 3 4 5 6 7 "
                   "0 1 2 3 4 5 6 7\n"},
                  {"data/green#.hex", "00 01 02 04 08 10 15 1f\n"},
                  {"data/blue 1.txt", "0 1\n"}});
    config["source"] = {
        {"files", {"../a b/$(top) #1; 'x'.v"}},
        {"top", "demo"},
        {"latency", 0},
        {"include_dirs", {"../inc;"}},
        {"data", {"../data/blue 1.txt"}},
        {"parameters",
         {{"TEXT", "\"); $finish; //\\"}, {"FILE", "../data/green#.hex"}, {"BIG", 0x1000000001}}}};
  }

  // Leaves nothing but the output folder, under another name.
  void keep_only_output() {
    fs::rename(folder / "out/dvi", folder / "moved here");
    for (const char* name : {"a b", "inc;", "data", "config"}) fs::remove_all(folder / name);
  }
};

TEST_F(AwkwardNames, GiveThePictureAndFollowTheData) {
  const Outcome outcome = tfpgen("check");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  const std::vector<std::uint32_t> reds{0x00, 0x24, 0x49, 0x6D, 0x92, 0xB6, 0xDB, 0xFF};
  const std::vector<std::uint32_t> greens{0x00, 0x08, 0x10, 0x21, 0x42, 0x84, 0xAD, 0xFF};
  const auto with_blue_at = [&](int parity) {
    return [&, parity](int x, int y) {
      return reds[x % 8] << 16 | greens[y] << 8 | (x % 2 == parity ? 0xFF : 0);
    };
  };
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 32, 8, with_blue_at(1)));

  folder.write("data/blue 1.txt", "1 0\n");
  ASSERT_EQ(tfpgen("generate").status, 0);
  EXPECT_FALSE(folder.has("out/dvi/frame.png"));
  ASSERT_EQ(tfpgen("check").status, 0);
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 32, 8, with_blue_at(0)));
}

TEST_F(AwkwardNames, MakeAloneGivesTheSameBitstream) {
  const Outcome built = tfpgen("build", {"--no-check"});
  ASSERT_EQ(built.status, 0) << built.log;
  const std::string bitstream = folder.read("out/dvi/dvi.bin");
  keep_only_output();
  fs::remove(folder / "moved here/dvi.bin");
  fs::remove_all(folder / "moved here/.tfpgen");
  const Outcome made = folder.run({"make", "-C", "moved here"});
  ASSERT_EQ(made.status, 0) << made.log;
  EXPECT_TRUE(folder.read("moved here/dvi.bin") == bitstream);

  EXPECT_EQ(folder.run({"make", "-C", "moved here", "--question"}).status, 0);
  folder.write("moved here/source/green_.hex", "0 0 0 0 0 0 0 0\n");
  EXPECT_EQ(folder.run({"make", "-C", "moved here", "--question"}).status, 1);
}

TEST_F(AwkwardNames, FuseSocSetsUpTheCore) {
  ASSERT_EQ(tfpgen("generate").status, 0);
  keep_only_output();
  const std::string named = environment_value("FUSESOC");
  const Outcome outcome =
      folder.run({named.empty() ? "fusesoc" : named, "--cores-root", "moved here", "run", "--setup",
                  "--target", "synth", "--work-root", "work", "tfpgen:generated:dvi"},
                 {"XDG_CACHE_HOME=" + (folder / "cache").string()});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(folder.read("work/blue 1.txt"), "0 1\n");
  const Outcome made = folder.run({"make", "-C", "work", "tfpgen_generated_dvi_0.json"});
  EXPECT_EQ(made.status, 0) << made.log;
}

TEST_F(UserSource, ErrorsNameTheUsersFileAndLine) {
  write_demo("`include \"body.vh\"");
  folder.write("my rtl/body.vh", "\nalways @(posedge clk) r <= = x;\n");
  for (const Outcome& outcome : {tfpgen("check"), tfpgen("build", {"--no-check"})}) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("\nmy rtl/body.vh: line 2: error[bad-verilog]"));
  }
  write_demo("absent u_absent (.clk(clk));");
  const Outcome outcome = tfpgen("build", {"--no-check"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("absent"));
}

TEST_F(UserSource, ABadPortWritesNothing) {
  write_demo("");
  config["source"]["ports"] = {{"r", "red"}};
  const Outcome outcome = tfpgen("generate");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err,
              HasSubstr("my rtl/demo.v: line 1: error[port-missing]: demo has no output red"));
  EXPECT_FALSE(folder.has("out"));
}

TEST_F(UserSource, ASlowPathIsToldInTheUsersNames) {
  config["board"] = "icebreaker";
  write_demo(R"(reg [7:0] dividend = 1, quotient = 0;
    always @(posedge clk) dividend <= {dividend[6:0], x[0] ^ y[1]};
    always @(posedge clk) quotient <= dividend / {dividend[2:0], dividend[7:3]};
    always @(posedge clk) r <= quotient;)");
  const Outcome outcome = tfpgen("build", {"--no-check"});
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(outcome.err,
              HasSubstr("from dividend (my rtl/demo.v:4) to quotient (my rtl/demo.v:5)"));
  EXPECT_FALSE(folder.has("out/dvi/dvi.bin"));
}

TEST_F(UserSource, WrongTimingIsToldInPlainWords) {
  copy_example("own-timing", folder);
  config["source"] = json::parse(folder.read("own-timing.json"))["source"];
  folder.write("include/mode.svh",
               "`define H_ACTIVE 32\n`define H_FRONT 4\n`define H_SYNC 4\n`define H_BACK 8\n"
               "`define V_ACTIVE 8\n`define V_FRONT 1\n`define V_SYNC 2\n`define V_BACK 3\n"
               "`define SYNC_LEVEL 1'b0\n");
  for (const auto& [mode, words] :
       {std::pair{"25.2 32 36 40 48 8 9 11 14 +hsync -vsync", "HSYNC has the wrong polarity"},
        {"25.2 32 36 40 48 8 9 11 14 -hsync +vsync", "VSYNC has the wrong polarity"},
        {"25.2 32 36 40 48 8 9 11 15 -hsync -vsync", "the vertical total is 14, not 15"}}) {
    config["mode"] = mode;
    const Outcome outcome = tfpgen("check");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr(words));
    EXPECT_THAT(outcome.err, HasSubstr("change the timing in vga_demo"));
  }
}

TEST_F(UserSource, LedsAndButtonsAreActiveHigh) {
  folder.write("board.json",
               R"({"extends": "icebreaker", "leds": [{"pin": 11, "active_low": true}, 37],
                                 "buttons": [43, {"pin": 38, "active_low": true}]})");
  config["board"] = "board.json";
  write_demo("");
  folder.write("my rtl/demo.v", R"(module demo (input clk, input [11:0] x, y, output r, g, b,
      input [2:0] buttons, output [2:0] leds); assign leds = buttons; endmodule)");
  ASSERT_EQ(tfpgen("generate").status, 0);
  folder.write("out/dvi/bench.v", R"(`timescale 1ns / 1ps
    module bench;
      reg clk = 0;
      reg [1:0] pins = 2'b10;
      wire [1:0] leds;
      always #41.667 clk = !clk;
      dvi_top top (.clk_osc(clk), .reset_button(1'b1), .buttons(pins), .leds(leds));
      initial begin
        #9000 $display("%b %b", top.u_source.u_design.buttons, leds);
        @(negedge top.clk_pixel) pins = 2'b01;
        repeat (2) @(negedge top.clk_pixel) $display("%b %b", top.u_source.u_design.buttons, leds);
        $finish;
      end
    endmodule)");
  const Outcome compiled = run({{"iverilog", "-g2005", "-s", "bench", "-f", "dvi.f", "-y",
                                 source_path("templates/families/ice40/cells"), "bench.v"},
                                folder / "out/dvi"});
  ASSERT_EQ(compiled.status, 0) << compiled.log;
  EXPECT_EQ(folder.run({"vvp", "-n", "out/dvi/a.out"}).out, "000 01\n000 01\n011 10\n");
}

TEST_F(UserSource, NeverWritesOverTheUsersFiles) {
  for (const char* file : {"source/demo.v", "rtl/dvi_top.v"}) {
    write_demo("// mine", file);
    const Outcome outcome = tfpgen("generate", {"-o", "."});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(file + std::string(": error[not-our-file]")));
    EXPECT_THAT(folder.read(file), HasSubstr("// mine"));
    EXPECT_FALSE(folder.has("Makefile"));
  }
  write_demo("");
  fs::create_directories(folder / "out/dvi");
  fs::create_directories(folder / "elsewhere");
  fs::create_directory_symlink(folder / "elsewhere", folder / "out/dvi/source");
  EXPECT_EQ(tfpgen("generate").status, 2);
  EXPECT_TRUE(fs::is_empty(folder / "elsewhere"));
}

TEST_F(UserSource, SharesTheOutputFolder) {
  write_demo("always @(posedge clk) {r, g, b} <= {x, y};", "rtl/demo.v");
  folder.write("rtl/bench.v", "not for Verilator");
  const Outcome outcome = tfpgen("check", {"-o", "."});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_TRUE(shows(folder / "frame.png", 32, 8, [](int x, int y) { return x << 12 | y; }));
}

TEST_F(UserSource, TwoCoresBuildInOneDesign) {
  std::vector<std::string> yosys{"yosys", "-q", "-p",
                                 "synth_ice40 -top two; delete t:$scopeinfo; write_json two.json",
                                 "two.v"};
  std::string top = "module two (input clk, input [26:0] video, output [7:0] left, right);\n";
  for (const std::string name : {"left", "right"}) {
    config["name"] = name;
    config["bus_width"] = name == "left" ? 24 : 12;
    ASSERT_EQ(tfpgen("generate").status, 0);
    for (const auto& file : words(folder.read(fmt::format("out/{0}/{0}.f", name)))) {
      yosys.push_back(fmt::format("out/{}/{}", name, file));
    }
    top += fmt::format(
        "{0}_tx u_{0} (.rst(1'b0), .clk_ref(clk), .data(video[23:0]), .de(video[24]), "
        ".hsync(video[25]), .vsync(video[26]), .pd_n(1'b1), .ctl_a_dk(3'd0), .rsen(1'b1), "
        ".tmds_p({0}[3:0]), .tmds_n({0}[7:4]));\n",
        name);
  }
  folder.write("two.v", top + "endmodule\n");
  const Outcome synthesized = folder.run(yosys);
  ASSERT_EQ(synthesized.status, 0) << synthesized.log;
  const Outcome routed = folder.run({"nextpnr-ice40", "--hx8k", "--package", "ct256", "--json",
                                     "two.json", "--asc", "two.asc", "--freq", "25.2"});
  ASSERT_EQ(routed.status, 0) << routed.log;
  EXPECT_THAT(routed.log, testing::ContainsRegex("ICESTORM_PLL: +2/ +2"));
  EXPECT_EQ(folder.run({"icepack", "two.asc", "two.bin"}).status, 0);
}

}  // namespace
}  // namespace tfpgen::test
