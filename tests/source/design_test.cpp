#include <random>

#include "source/planning.hpp"

namespace tfpgen::plan {
namespace {

TEST_F(UserDesignTest, WorksOutWidths) {
  const std::string before = R"(
    `define BITS 5
    `define MAX(a, b = 3) ((a) > (b) ? (a) : \
                           (b))
    `define JOIN(a, b) a``b
    `ifdef NEVER
      `ifndef NEVER `define PICK 1 `else `define PICK 2 `endif
    `elsif SYNTHESIS
      `define PICK 6
    `else
      `define PICK 7
    `endif
    package video; localparam int N = 3; typedef logic [N:0] nibble_t; endpackage
    localparam OUTSIDE = 2;
    module demo import video::*; #(parameter W = 4, V = W + 1, parameter [2:0] CUT = 10,
                                   parameter SET = 1, localparam TWICE = 2 * SET) ()";
  for (const auto& [type, bits] :
       std::vector<std::pair<std::string, int>>{{"", 1},
                                                {"reg [0:5]", 6},
                                                {"logic signed [8:1]", 8},
                                                {"wire [W-1:0]", 4},
                                                {"[V - 1 : 0]", 5},
                                                {"[CUT:0]", 3},
                                                {"[TWICE:0]", 7},
                                                {"[$clog2(64)-1:0]", 6},
                                                {"[$clog2(65)-1:0]", 7},
                                                {"[1 + 2 * 3 - 2 ** 2:0]", 4},
                                                {"[(1 << 4) / 3 % 3:0]", 3},
                                                {"[4'b1_01:3 'h a]", 4},
                                                {"[W > 9 ? 1 / 0 : W == 4 ? 2 : 7 : 0]", 3},
                                                {"[`BITS-1:0]", 5},
                                                {"[`MAX(1, 6):`MAX(2)]", 4},
                                                {"[`JOIN(TWI, CE):0]", 7},
                                                {"[`PICK:1]", 6},
                                                {"[video::N:0]", 4},
                                                {"[N + OUTSIDE:0]", 6},
                                                {"nibble_t", 4},
                                                {"video::nibble_t [1:0]", 8},
                                                {"/* [7:0] */ [1:0][2:0] // [3:0]\n", 6}}) {
    plan(before + position + ", (* keep = 1 *) output " + type + " r, g = 0, output b); endmodule",
         R"("latency": 0, "parameters": {"SET": 3})");
    EXPECT_EQ(width("r"), bits) << type << "\n" << text();
    EXPECT_EQ(width("g"), bits) << type;
    EXPECT_EQ(width("b"), 1) << type;
  }
}

TEST_F(UserDesignTest, ReadsTheOlderPortStyle) {
  plan(R"(`timescale 1ns / 1ps
    module demo(clk, rst_n, r, g, b, de, hsync, vsync, debug);
      parameter DEPTH = 5;
      function [7:0] f; input [7:0] r; f = r; endfunction
      always @(*) begin : named localparam MORE = 1; end
      localparam MORE = DEPTH + 1;
      input clk, rst_n;
      output [DEPTH-1:0] r, b;
      output g; reg [MORE-1:0] g;
      output de, hsync, vsync;
      output [f(3):0] debug;
    endmodule)",
       "");
  ASSERT_TRUE(design) << text();
  EXPECT_THAT((std::vector{width("r"), width("g"), width("b"), width("rst_n"), width("rst")}),
              ElementsAre(5, 6, 5, 1, 0));
  EXPECT_THAT(design->user->other_outputs, ElementsAre("debug"));
}

TEST_F(UserDesignTest, SaysWhyAWidthIsUnknown) {
  for (const auto& [range, why] : std::vector<std::pair<std::string, std::string>>{
           {"[log2(8):0]", "\"log2()\", which tfpgen does not evaluate"},
           {"[`NONE:0]", "the macro `NONE, which is not defined"},
           {"[MISSING:0]", "MISSING, which is no parameter"},
           {"[LOOP:0]", "LOOP, which is defined by itself"},
           {"[~4'd9:0]", "\"~\""},
           {"[2.5:0]", "\"2.5\""},
           {"[1 << 70:0]", "a result that is undefined or too large"}}) {
    plan("module demo #(parameter LOOP = LOOP + 1) (" + position + ", output g, b,\noutput " +
         range + " r); endmodule");
    EXPECT_THAT(faults(), ElementsAre("line 2: port-width-unknown"));
    EXPECT_THAT(text(), HasSubstr("width of port r of demo: it depends on " + why));
  }
}

TEST_F(UserDesignTest, ReportsEveryFaultInOneRun) {
  plan(R"(module demo #(parameter SPEED = 1, localparam FIXED = 2) (
      input [1:0] clk,
      input [8:0] x,
      input signed [8:0] y,
      input uart_rx,
      input r,
      output [9:0] green,
      output [7:0] vga_blue);
    endmodule
    module dvi_raster; endmodule
    module twice; endmodule
    module twice; endmodule)",
       R"("latency": 1, "ports": {"g": "green"}, "parameters": {"SPEEED": 2, "FIXED": 3})");
  EXPECT_FALSE(design);
  EXPECT_THAT(faults(), UnorderedElementsAre("line 1: port-missing", "line 2: port-width",
                                             "line 3: port-width", "line 4: port-width",
                                             "line 5: port-unconnected", "line 6: port-direction",
                                             "line 7: port-width", "line 10: module-name-taken",
                                             "line 12: duplicate-module",
                                             "/source/parameters/SPEEED: no-such-parameter",
                                             "/source/parameters/FIXED: no-such-parameter"));
  for (const char* words :
       {("demo.v: line 3: error[port-width]: port x of demo has 9 bits, but the pixel's column "
         "reaches 639 in 640x480@60"),
        "port green of demo has 10 bits, but green can have 8 bits at most",
        R"(put "b": "vga_blue")", R"(did you mean "SPEED"?)", "a localparam cannot be set"}) {
    EXPECT_THAT(text(), HasSubstr(words));
  }
}

TEST_F(UserDesignTest, GivesOneFaultForOneMistake) {
  const std::string own = "module demo(input clk, output r, g, b, de, hsync, vsync); endmodule";
  plan(demo(), "");
  EXPECT_THAT(faults(), ElementsAre("line 1: wrong-form"));
  plan(own);
  EXPECT_THAT(faults(), ElementsAre("line 1: wrong-form"));
  plan(replace_all(own, "clk", "pix_clk"), "");
  EXPECT_THAT(faults(), ElementsAre("line 1: port-missing"));
  plan("module demo(input clk,\ninput rst\noutput r); endmodule");
  EXPECT_THAT(faults(), ElementsAre("line 2: bad-verilog"));
  plan("\n`include \"gone.vh\"\n" + replace_all(demo(), "7:0", "`TOP:0"));
  EXPECT_THAT(faults(), ElementsAre("line 2: file-not-found"));
  plan(demo(), R"("latency": 1)", "null");
  EXPECT_THAT(faults(), IsEmpty());
  plan(replace_all(demo(), "demo", "demos"));
  EXPECT_THAT(faults(), ElementsAre("/source/top: no-such-module"));
  EXPECT_THAT(text(), HasSubstr(R"(did you mean "demos"?)"));
}

TEST_F(UserDesignTest, SettlesTheResetsPolarity) {
  const auto with_reset = [](const std::string& name) {
    return replace_all(demo(), "input clk", "input clk, " + name);
  };
  plan(with_reset("clear"), R"("latency": 1, "ports": {"rst_n": "clear"})");
  EXPECT_EQ(width("rst_n"), 1);
  EXPECT_THAT(faults(), IsEmpty());
  plan(with_reset("resetn"), R"("latency": 1, "ports": {"rst": "resetn"})");
  EXPECT_EQ(width("rst_n"), 1);
  EXPECT_EQ(width("rst"), 0);
  EXPECT_THAT(faults(), ElementsAre("/source/ports/rst: reset-polarity"));
  plan(with_reset("resetn"));
  EXPECT_THAT(text(), HasSubstr(R"(put "rst_n": "resetn")"));
}

TEST_F(UserDesignTest, GivesItTheBoardsLedsAndButtons) {
  const auto verilog = replace_all(demo(), "g, b", "g, b, output [2:0] leds, input [1:0] buttons");
  plan(verilog);
  ASSERT_TRUE(design);
  EXPECT_EQ(find_port(design->top_ports, "leds")->width, 3);
  EXPECT_EQ(find_port(design->top_ports, "buttons")->width, 2);
  plan(verilog, R"("latency": 1)", R"("icebreaker")");
  ASSERT_TRUE(design);
  EXPECT_THAT(faults(), ElementsAre("line 1: too-few-leds", "line 1: too-few-buttons"));
  EXPECT_EQ(find_port(design->top_ports, "buttons"), nullptr);
}

TEST_F(UserDesignTest, FindsDataThroughParameters) {
  folder.write({{"a.hex", "00"},
                {"rom/b.hex", "01"},
                {"rtl/c.hex", "0c"},
                {"d.hex", "10"},
                {"e.hex", "0e"},
                {"title.txt", "11"}});
  const std::string rom = R"(
    module rom #(parameter FILE = "absent.hex"); initial $readmemb(FILE, m); endmodule
    module own; initial $readmemh("c.hex", m); endmodule
    module bench; initial $readmemh("vectors.hex", m); endmodule)";
  folder.write("rtl/rom.v", rom);
  const auto top = demo(R"(rom #(.FILE(FIRST)) u0(); rom #(.FILE(SECOND)) u1(); own u2();
                           rom #("d.hex") u3(); rom #(.FILE("NONE")) u4();)",
                        R"(#(parameter FIRST = "a.hex", SECOND = "", TITLE = "title.txt"))");
  plan(top, R"("latency": 1, "files": ["demo.v", "rtl/rom.v"], "data": ["e.hex"],
               "parameters": {"SECOND": "rom/b.hex"})");
  EXPECT_THAT(copies(),
              UnorderedElementsAre(Pair("source/demo.v", top), Pair("source/rom.v", rom),
                                   Pair("source/a.hex", "00"), Pair("source/rom/b.hex", "01"),
                                   Pair("source/c.hex", "0c"), Pair("source/d.hex", "10"),
                                   Pair("source/e.hex", "0e")));
}

TEST_F(UserDesignTest, ReportsMissingData) {
  plan(
      demo("initial $readmemh(\"gone.hex\", m);\ninitial $readmemh(F, m); initial $readmemh(G, m);",
           R"(#(parameter F = "lost.hex", G = "replaced.hex"))"),
      R"("latency": 1, "parameters": {"G": "nowhere.hex"})");
  EXPECT_THAT(faults(), UnorderedElementsAre("line 1: file-not-found", "line 2: file-not-found",
                                             "/source/parameters/G: file-not-found"));
}

TEST_F(UserDesignTest, KeepsFilesOfOneNameApart) {
  folder.write({{"a/part.v", "`include \"defs.vh\""},
                {"a/defs.vh", "// a"},
                {"b/part.v", "`include \"defs.vh\"\ntypedef bit t;"},
                {"b/defs.vh", "// b"},
                {"sim.vh", "// sim"}});
  const auto top = demo("`ifdef VERILATOR\n`include \"sim.vh\"\n`endif");
  plan(top, R"("latency": 1, "files": ["demo.v", "a/part.v", "b/part.v"])");
  EXPECT_THAT(copies(),
              UnorderedElementsAre(Pair("source/demo.v", top),
                                   Pair("source/part.v", "`include \"defs.vh\""),
                                   Pair("source/part.sv", "`include \"defs_2.vh\"\ntypedef bit t;"),
                                   Pair("source/defs.vh", "// a"), Pair("source/defs_2.vh", "// b"),
                                   Pair("source/sim.vh", "// sim")));
}

TEST_F(UserDesignTest, AnswersAnyDamagedFile) {
  const auto pieces = words(R"(`define W ( a , b = 1 ) a `` b
    package p ; typedef logic [ 3 : 0 ] t ; endpackage
    module demo import p :: * ; # ( parameter A = 1 ? 2 : 4 'h3 , F = "f.hex" ) ( input clk ,
    input [ $clog2 ( A ) + 9 : 0 ] x , y , output p :: t r , g , b ) ; (* a *) `ifdef X `endif
    `W ( 1 , 2 ) rom # ( . F ( F ) ) u ( ) ; initial $readmemh ( F , m ) ; endmodule)");
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    auto damaged = pieces;
    for (int cut = 0; cut < 3; ++cut) {
      damaged[random() % damaged.size()] = cut == 0 ? "" : pieces[random() % pieces.size()];
    }
    if (round % 3 == 0) damaged.resize(random() % damaged.size());
    plan(replace_all(join(damaged, " "), " package", "\npackage"));
    ASSERT_NE(design.has_value(), diagnostics.has_errors()) << join(damaged, " ");
  }
}

}  // namespace
}  // namespace tfpgen::plan
