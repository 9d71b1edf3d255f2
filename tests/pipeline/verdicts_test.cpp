// Builds of other people's Verilog: what would fail on a board must not pass.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/fake_tool.hpp"
#include "helpers/tools.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class Verdict : public testing::Test {
 protected:
  // Line 2 is the first of `body`.
  void write_design(const std::string& body) {
    folder.write("d.v",
                 "module d (input clk, rst, vsync, input [9:0] x, y, output reg [7:0] r, g, b);\n" +
                     body + "\nendmodule\n");
    config["source"] = {{"files", {"d.v"}}, {"top", "d"}, {"latency", 1}};
    folder.write("c.json", config.dump());
  }

  Outcome build(const std::string& body, std::vector<std::string> options = {"--no-check"}) {
    write_design(body);
    return run(std::move(options));
  }

  Outcome run(std::vector<std::string> options = {"--no-check"}) {
    folder.write("c.json", config.dump());
    options.insert(options.begin(), {"build", "c.json"});
    return folder.tfpgen(options, environment);
  }

  void expect_refusal(const Outcome& outcome, int status, const std::string& words) const {
    EXPECT_EQ(outcome.status, status) << outcome.log;
    EXPECT_THAT(outcome.err, HasSubstr(words));
    for (const char* file : {"dvi.bin", "dvi.bit", ".tfpgen/routed.asc", ".tfpgen/routed.config"}) {
      EXPECT_FALSE(folder.has(std::string("out/dvi/") + file)) << file;
    }
  }

  void use_board(const std::string& text) {
    folder.write("b.json", text);
    config["board"] = "b.json";
  }

  [[nodiscard]] json report() const { return json::parse(folder.read("out/dvi/report.json")); }

  Workspace folder;
  std::vector<std::string> environment;
  json config{{"board", "hx8k-breakout"}, {"mode", "25.2 32 36 40 48 8 9 11 14 -hsync -vsync"}};
  const std::vector<std::string> one_seed{"--no-check", "--pnr-seed", "1"};
  // Four times the pixel clock, on ECP5.
  const std::string pll = R"(wire fast;
      EHXPLLL #(.CLKFB_DIV(4), .CLKOP_DIV(6), .CLKOP_ENABLE("ENABLED"), .FEEDBK_PATH("CLKOP")) u (.CLKI(clk), .CLKFB(fast), .CLKOP(fast));
      reg [5:0] a = 1, q = 0;
      always @(posedge fast) begin a <= a + 7; q <= a / {q[2:0], 1'b1}; end
      always @(posedge clk) r <= q;)";
};

TEST_F(Verdict, ANetlistThatDiffersFromTheRtlStopsTheBuild) {
  expect_refusal(build(R"(wire [7:0] c = y[1] ? 8'hxx : 8'h5a;
      always @(posedge clk) {b, g, r} <= x == 3 && y == 2 ? c : 0;)",
                       {}),
                 1,
                 "frame 1, line 2, pixel 3: the monitor shows 5A0000 where the RTL gives 000000");
}

// Neither fault would show in the frame that a build compares.
TEST_F(Verdict, FlagsAndStateMachinesWithNoInitialValueRunAsInSimulation) {
  const std::string body = R"(reg paused; reg [7:0] state, n;
      always @(posedge clk) if (n == 200) paused <= 1;
      always @(posedge clk) case (state)
        0: state <= x == 31 && y == 7 ? 1 : 0;
        1: state <= 2;
        2: begin state <= 0; n <= n + !paused; end
      endcase
      always @(posedge clk) {b, g, r} <= n;)";
  for (const char* board : {"hx8k-breakout", "icepi-zero"}) {
    config["board"] = board;
    write_design(body);
    const Outcome outcome =
        folder.tfpgen({"check", "c.json", "--level", "netlist", "--frames", "3"});
    ASSERT_EQ(outcome.status, 0) << outcome.log;
    EXPECT_NE(folder.read("out/dvi/frame-2.png"), folder.read("out/dvi/frame-3.png"));
  }
}

TEST_F(Verdict, ZerosForAMemoryAndItsRegistersCostNoBlockRam) {
  const Outcome outcome = build(R"(reg [7:0] early[0:511], late[0:511]; reg [8:0] address;
      always @(posedge clk) begin
        if (y[3]) begin early[x] <= y; late[x] <= x + y; end
        address <= x + 1;
        if (!y[3]) g <= y[0] ? late[x] : late[~x];
        r <= early[address] + x;
      end)");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(report()["resources"]["block_rams"]["used"], 2);
}

TEST_F(Verdict, AReadBeyondAMemoryAndCodeForOneToolStopItToo) {
  for (const std::string body :
       {"reg [7:0] m[0:2];\ninitial begin m[0] = 255; m[1] = 255; m[2] = 255; end\nwire [7:0] c = "
        "m[x[1:0]];",
        "`ifdef SYNTHESIS\nwire [7:0] c = x;\n`else\nwire [7:0] c = y;\n`endif"}) {
    expect_refusal(build(body + "\nalways @(posedge clk) {b, g, r} <= c;", {}), 1,
                   "where the RTL gives");
  }
}

TEST_F(Verdict, AnUndrivenNetThatChangesThePictureIsNamed) {
  const Outcome outcome = build("wire enable;\nalways @(posedge clk) r <= enable ? 8'hff : x;", {});
  expect_refusal(outcome, 2, "d.v: line 2: error[undriven]: enable is read but never driven");
  EXPECT_THAT(outcome.err, HasSubstr("d.v: line 1: error[undriven]: g is read but never driven"));
  EXPECT_THAT(outcome.err, HasSubstr("line 0, pixel 0"));
}

TEST_F(Verdict, HarmlessFaultsAndACounterOnVsyncPass) {
  const Outcome outcome = build(R"(integer i; reg [7:0] dead, debug, n = 0; wire [7:0] k;
      always @* if (y[3]) dead = x;
      assign k = x + n;
      assign k = x + n;
      always @(posedge clk) debug <= x;
      always @(posedge clk) debug <= y;
      always @(posedge clk) for (i = 0; i < 8; i = i + 1) r[i] <= k[i];
      always @(posedge clk) for (i = 0; i < 8; i = i + 1) g[i] <= y[i % 6];
      always @(posedge vsync) n <= rst ? 0 : n + 1;)",
                                {});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, HasSubstr("d.v: line 3: warning[latch]: dead is a latch"));
  EXPECT_THAT(outcome.err,
              HasSubstr("warning[several-drivers]: k has several drivers, at d.v:4 and d.v:5"));
  EXPECT_THAT(outcome.err, Not(HasSubstr("clock-")));
  EXPECT_EQ(report()["netlist_compared"], true);
  EXPECT_EQ(report()["clocks"].back()["target_mhz"],
            report()["pixel_clock"]["achieved_mhz"].get<double>() / 2);
  EXPECT_THAT(folder.read("out/dvi/report.html"), HasSubstr("dead is a latch"));
}

TEST_F(Verdict, DriversThatFightAreRefusedEvenWithNoCheck) {
  expect_refusal(build(R"(always @(posedge clk) if (x == 0) r <= 0;
      always @(posedge clk) if (x != 0) r <= r + 4;)"),
                 2,
                 "d.v: line 2: error[several-drivers]: r has several drivers, at d.v:2 and d.v:3");
  expect_refusal(build("wire [7:0] k = x + 3;\nassign k = y * y;\nalways @(posedge clk) r <= k;"),
                 2, "d.v: line 2: error[several-drivers]");
}

TEST_F(Verdict, WhatStopsTheToolsIsToldAtItsLine) {
  expect_refusal(build("reg [7:0] c;\nalways @* if (y[2]) c = x;\nalways @(posedge clk) r <= c;"),
                 2, "d.v: line 3: error[latch]: c is a latch");
  expect_refusal(
      build("wire s, t;\nassign s = t | x[0], t = s & y[0];\nalways @(posedge clk) r <= s;"), 2,
      "d.v: line 3: error[logic-loop]");
  expect_refusal(build("\nalways @(posedge clk or posedge rst) r <= r + 1;"), 2,
                 "d.v: line 3: error[bad-verilog]");
  expect_refusal(
      build("\n\nalways @(posedge clk or posedge rst) if (rst) r <= y; else r <= r + 1;"), 2,
      "d.v: line 4: error[bad-verilog]");
}

// Yosys 0.69 words its log so, and ends the first run with that error.
TEST_F(Verdict, ANewerYosysThatStopsAtALatchIsUnderstood) {
  environment = {fake_tool(folder, "YOSYS", "yosys=" + shell_word(require_tool("yosys")) + R"(
      [ "$1" = -E ] || exec "$yosys" "$@"
      "$yosys" "$@" && sed -i 's/^Latch inferred/Warning: &/' "$4"
      echo 'Warning: Cell dvi_top.$auto$1 is a latch of type $_DLATCH_P_.' >>"$4"
      echo "ERROR: Found 1 problems in 'check -assert'." >>"$4"
      exit 1)")};
  const Outcome outcome = build(R"(reg [7:0] c, dead;
      always @* if (y[2]) c = x;
      always @* if (y[3]) dead = x;
      always @(posedge clk) r <= c;)");
  expect_refusal(outcome, 2, "d.v: line 3: error[latch]: c is a latch");
  EXPECT_THAT(outcome.err, Not(HasSubstr("dead")));
}

TEST_F(Verdict, WhatTheFpgaCannotHoldIsToldAtItsLine) {
  config["board"] = "icebreaker";
  expect_refusal(build(R"(
      (* ram_style = "huge" *) reg [7:0] m[0:255];
      initial m[1] = 5;
      always @(posedge clk) if (y[0]) m[x] <= y; else r <= m[x];)"),
                 2, "d.v: line 3: error[bad-verilog]: Yosys says: no valid mapping");
  config["board"] = "icepi-zero";
  const Outcome outcome = build(R"(reg [7:0] n = 5;
      always @(posedge clk or posedge rst) if (rst) n <= 2; else n <= n + 1;
      always @(posedge clk) r <= n;)");
  expect_refusal(outcome, 2, "d.v: line 3: error[bad-verilog]");
  EXPECT_THAT(outcome.err, HasSubstr("initial value"));
}

TEST_F(Verdict, ADesignTooLargeIsToldSo) {
  expect_refusal(build(R"(reg [7:0] m[0:32767]; reg [14:0] a = 0;
      always @(posedge clk) begin a <= a + 1; m[a] <= a; r <= m[~a]; end)"),
                 2, "needs 64 block rams, and hx8k-breakout has 32");
}

TEST_F(Verdict, NoPadEscapesTheConstraints) {
  expect_refusal(build(R"(wire [3:0] pins;
      SB_IO #(.PIN_TYPE(6'b010100)) io[3:0] (.PACKAGE_PIN(pins), .OUTPUT_CLK(clk), .D_OUT_0(x[3:0]));
      always @(posedge clk) r <= pins;)"),
                 2, "d.v: line 3: error[stray-pad]: this SB_IO");
  const Outcome made = folder.run({"make", "-C", "out/dvi"});
  EXPECT_NE(made.status, 0);
  EXPECT_THAT(made.log, HasSubstr("selection is not empty"));
  EXPECT_FALSE(folder.has("out/dvi/dvi.bin"));

  config["board"] = "icepi-zero";
  expect_refusal(build("USRMCLK flash (.USRMCLKI(clk), .USRMCLKTS(1'b0));"), 2,
                 "d.v: line 2: error[stray-pad]: this USRMCLK");
}

TEST_F(Verdict, APadThatCannotBeSimulatedIsStillToldAsAPad) {
  config["board"] = "icepi-zero";
  expect_refusal(build(R"(wire pin, back;
      BB pad (.B(pin), .I(x[0]), .T(y[0]), .O(back));
      always @(posedge clk) r <= back;)",
                       {}),
                 2, "d.v: line 3: error[stray-pad]");
  EXPECT_THAT(folder.tfpgen({"check", "c.json"}).err,
              HasSubstr("d.v: line 3: error[no-cell-model]: BB"));
}

TEST_F(Verdict, APadThatThePlacerMovedIsCaught) {
  environment = {
      fake_tool(folder, "NEXTPNR_ICE40",
                "[ ! -f dvi.pcf ] || sed -i 's/\\(tmds_p.0.\\) .*/\\1 A1/' dvi.pcf\nexec " +
                    shell_word(require_tool(test::any_tool("nextpnr-ice40"))) + " \"$@\"")};
  expect_refusal(run(), 2, "tmds_p[0] is not on pin");
}

TEST_F(Verdict, ABoardFilesWrongPinsAreNamedByTheirKeys) {
  use_board(R"({"extends": "icebreaker", "leds": ["11", "99"]})");
  expect_refusal(run(), 2, "b.json: /leds/1: error[bad-pin]: leds[1] cannot be on pin 99");
  use_board(R"({"extends": "icepi-zero", "tmds": {"clock": {"p": "R12", "n": "A2"}}})");
  expect_refusal(run(), 2, "b.json: /tmds/clock/n: error[not-a-pair]");
  use_board(R"({"extends": "icepi-zero", "tmds": {"clock": {"p": "T13", "n": null}}})");
  expect_refusal(run(), 2, "b.json: /tmds/clock/p: error[not-a-pair]");
  use_board(R"({"extends": "icepi-zero", "tmds": {"clock": {"n": null}}, "leds": ["T13"]})");
  expect_refusal(run(), 2, "b.json: /leds/0: error[pin-used-twice]");
}

TEST_F(Verdict, AUsersPllIsHeldToItsRate) {
  config["board"] = "icepi-zero";
  expect_refusal(build(pll, one_seed), 4, "and needs 100.8 MHz; the slowest path runs from");
}

TEST_F(Verdict, OnePllIsLeftForTheDesignAndASecondIsRefused) {
  config = {{"board", "ulx3s-25f"}};
  const std::string quick = replace_all(pll, "a / {q[2:0], 1'b1}", "a");
  expect_refusal(build(quick + R"(
      wire more;
      EHXPLLL u2 (.CLKI(clk), .CLKFB(more), .CLKOP(more));
      always @(posedge more) g <= g + 1;)"),
                 2, "d.v: line 3: error[no-pll-left]: ulx3s-25f has 2 PLLs");
  const Outcome one = build(quick);
  EXPECT_EQ(one.status, 0) << one.log;
  EXPECT_THAT(one.err, HasSubstr("warning[one-pll]: your design needs 1 PLL"));
  EXPECT_THAT(one.err, HasSubstr("25 MHz (-0.695%) in place of 25.175 MHz (exact)"));
}

TEST_F(Verdict, PathsBetweenEdgesAndDividedClocksHaveTheirRealWindows) {
  config["board"] = "icebreaker";
  expect_refusal(build(R"(reg half = 0; reg [6:0] n = 0;
      always @(posedge clk) half <= !half;
      always @(posedge half) n <= n + 5;
      always @(posedge clk) r <= n / {n[2:0], n[5:3], 1'b1};)",
                       one_seed),
                 4, "the crossing from half to clk_pixel takes");
  expect_refusal(build(R"(reg [47:0] a = 0, s = 0;
      always @(posedge clk) a <= {a, x[0]};
      always @(negedge clk) s <= s + a;
      always @(posedge clk) r <= s[47:40];)",
                       one_seed),
                 4, "of the 15.87 ns for which the clock is high");
}

TEST_F(Verdict, ASlowPathOnASlowClockPasses) {
  const Outcome outcome = build(R"(reg [3:0] t = 0; reg [17:0] n = 0, q = 0;
      always @(posedge clk) t <= t + 1;
      always @(posedge t[3]) begin n <= n + 77; q <= n / {n[8:0], q[7:0], 1'b1}; end
      always @(posedge clk) r <= q;)");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  const double pixel = report()["pixel_clock"]["achieved_mhz"];
  const json clock = report()["clocks"].back();
  EXPECT_NEAR(clock["target_mhz"], pixel / 16, 1e-3);
  EXPECT_LT(clock["achieved_mhz"], pixel / 2);
  EXPECT_THAT(folder.read("out/dvi/.tfpgen/nextpnr-ice40.log"), Not(HasSubstr("FAIL")));
}

TEST_F(Verdict, MultipliersThatNextpnrDoesNotTimeAreTimed) {
  config["board"] = "icebreaker";
  const Outcome outcome = build(R"(wire [159:0] p; reg [3:0] n = 0;
      wire clear = x == y;
      always @(posedge clk or posedge clear) if (clear) n <= 0; else n <= n + 1;
      SB_MAC16 #(.TOPOUTPUT_SELECT(3), .BOTOUTPUT_SELECT(3)) m[3:0] (.A({p[111:96], p[79:64], p[47:32], p[15:0]}), .B({x, y[5:0]}), .O(p[159:32]));
      assign p[31:0] = {x, n};
      always @(posedge clk) r <= p[140:133];)",
                                one_seed);
  expect_refusal(outcome, 4, "clk_pixel reaches");
  EXPECT_THAT(outcome.err, HasSubstr("d.v: line 4: warning[reset-from-logic]"));
}

// nextpnr gives both ends 0.1 ns, where IceStorm has 0.53 and 0.424.
TEST_F(Verdict, AnUp5ksResetsAndMemoriesHaveTheirWholeSetupTimes) {
  config["board"] = "icebreaker";
  for (const auto& [end, more] : {std::pair{"if (sum[39]) r <= 0; else r <= x;", 0.43},
                                  {"if (y[0]) m[sum[39:31]] <= x; else r <= m[x];", 0.324}}) {
    const Outcome outcome = build(std::string("reg [39:0] a; reg [7:0] m[0:511];") + R"(
        wire [39:0] sum = a + {a[0], a[39:1]};
        always @(posedge clk) begin a <= {a, x[0] ^ y[1]}; )" +
                                      end + " end",
                                  one_seed);
    ASSERT_EQ(outcome.status, 0) << outcome.log;
    double theirs = 1000;
    const json reported = json::parse(folder.read("out/dvi/.tfpgen/timing.json"));
    for (const json& clock : reported["fmax"])
      theirs = std::min(theirs, clock["achieved"].get<double>());
    const double ours = report()["clocks"][0]["achieved_mhz"];
    EXPECT_NEAR(1000 / ours - 1000 / theirs, more, 0.02) << end;
  }
}

TEST_F(Verdict, AnIce40OscillatorIsHeldToItsRate) {
  config["board"] = "icebreaker";
  expect_refusal(build(R"(wire ring; reg [95:0] n = 0;
      SB_HFOSC u (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(ring));
      always @(posedge ring) n <= n + 1;
      always @(posedge clk) r <= n[95:88];)",
                       one_seed),
                 4, "and needs 48 MHz");
  EXPECT_THAT(report()["ungraded_paths"][0].get<std::string>(),
              HasSubstr("from ring to clk_pixel, which are unrelated"));
}

}  // namespace
}  // namespace tfpgen::test
