#include "emit/emit.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "emit/emitted.hpp"
#include "emit/report_page.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

using test::design_of;
using testing::HasSubstr;
using testing::Not;

TEST(Files, EachModuleHasItsOwnFileAndTheCoresName) {
  const auto design = design_of(R"("name": "left", "board": "ulx4m-ls", "mode": "720p60",
                                   "control": "i2c", "hdcp_stub": true)");
  int modules = 0;
  for (const auto& file : emit_all(design)) {
    EXPECT_THAT(file.content, Not(HasSubstr("{{#"))) << file.path;
    if (!file.path.starts_with("rtl/")) continue;
    ++modules;
    const std::string module = fs::path(file.path).stem();
    EXPECT_TRUE(module.starts_with("left_")) << module;
    EXPECT_THAT(file.content, testing::ContainsRegex("\nmodule " + module + " "));
    EXPECT_THAT(file.content, Not(HasSubstr("tfpgen_"))) << file.path;
  }
  EXPECT_GT(modules, 25);
}

TEST(Constraints, NameOnlyThePlusPinOfAPair) {
  const auto lpf = file_of(R"("board": "ulx3s-85f", "source": "pins", "bus_width": 12,
                              "differential_clock": true, "pins": {"idck": "G3"})",
                           "dvi.lpf");
  EXPECT_THAT(lpf, HasSubstr("LOCATE COMP \"tmds_p[0]\" SITE \"A16\";\n"
                             "IOBUF PORT \"tmds_p[0]\" IO_TYPE=LVCMOS33D"));
  EXPECT_THAT(lpf,
              HasSubstr("LOCATE COMP \"idck\" SITE \"G3\";\nIOBUF PORT \"idck\" IO_TYPE=LVDS"));
  for (const char* minus : {"B16", "C14", "A13", "B18", "F3"}) {
    EXPECT_THAT(lpf, Not(HasSubstr(fmt::format("\"{}\"", minus))));
  }
}

TEST(Constraints, SetBothLegsOfAPairAlike) {
  const test::Workspace folder;
  const auto lpf_for = [&](const std::string& tmds) {
    const auto board = folder.write("b.json", R"({"extends": "ulx3s-12f", "tmds": )" + tmds + "}");
    return file_of(fmt::format(R"("board": "{}")", board.string()), "dvi.lpf");
  };
  // nextpnr gives a pair's other leg the drive of the named one, but not its slew rate.
  EXPECT_THAT(lpf_for("{}"), HasSubstr("\"tmds_p[3]\" IO_TYPE=LVCMOS33D DRIVE=4;"));
  EXPECT_THAT(lpf_for(R"({"milliamps": "8 mA", "slew": "Slow"})"),
              HasSubstr("\"tmds_p[0]\" IO_TYPE=LVCMOS33D DRIVE=8;"));
  const auto legs = lpf_for(R"({"drive": "single_ended", "milliamps": 12, "slew": "fast"})");
  for (const std::string leg : {"tmds_p[1]", "tmds_n[1]"}) {
    EXPECT_THAT(legs, HasSubstr(leg + "\" IO_TYPE=LVCMOS33 DRIVE=12 SLEWRATE=FAST;"));
  }
}

TEST(Constraints, GiveTheDividedClockItsTrueRate) {
  EXPECT_THAT(file_of(R"("board": "icebreaker")", "dvi.pcf"),
              testing::AllOf(HasSubstr("set_io tmds_p[0] 21\n"), HasSubstr("set_io tmds_n[2] 25\n"),
                             HasSubstr("set_frequency u_tx.clk_pixel 25.2\n"),
                             HasSubstr("set_frequency u_tx.clk_shift 126\n")));
}

TEST(Pll, ThePadVariantIsForUp5kPin35Only) {
  const auto pll_cell = [](const std::string& entries) {
    const Emitted emitted(entries);
    const std::string script =
        "read_verilog -lib +/ice40/cells_sim.v; read_verilog rtl/*.v; "
        "hierarchy -top dvi_top; tee -o cells stat";
    emitted.folder.run({"yosys", "-q", "-p", script});
    const auto cells = emitted.folder.read("cells");
    return words(cells.substr(cells.find("SB_PLL40"))).front();
  };
  EXPECT_EQ(pll_cell(R"("board": "icebreaker")"), "SB_PLL40_PAD");
  EXPECT_EQ(pll_cell(R"("board": "icebreaker", "control": "i2c")"), "SB_PLL40_2_PAD");
  EXPECT_EQ(pll_cell(R"("board": "hx8k-breakout")"), "SB_PLL40_CORE");
}

TEST(Text, ABoardsWordsStayText) {
  auto design = design_of(R"("board": "icebreaker")");
  design.wiring.back().label = "<b>|x";
  const nlohmann::json report{{"check", {{"passed", false}, {"mismatch", "<script>&"}}}};
  const auto page = report_page(design, report, "foob").content;
  EXPECT_THAT(page, HasSubstr("&lt;b&gt;|x"));
  EXPECT_THAT(page, HasSubstr("&lt;script&gt;&amp;"));
  EXPECT_THAT(page, HasSubstr("base64,Zm9vYg==\""));
  EXPECT_THAT(emit_all(design).back().content, HasSubstr(R"(\<b\>\|x)"));
}

TEST(Pins, CarryTheLiteralSymbolsInIcarus) {
  for (const char* entries :
       {R"("board": "icebreaker")", R"("board": "ulx3s-85f")",
        R"("board": "icesugar-pro", "mode": "720p60")", R"("board": "tang-nano-4k")"}) {
    const Emitted emitted(entries);
    const auto& board = *emitted.design.config.board;
    const auto compiled = emitted.compile(
        {"iverilog", "-g2005", "-s", "pins_bench",
         fmt::format("-Ppins_bench.OSCILLATOR_NS={:f}", board.oscillator.period_ns()),
         chip::find_port(emitted.design.wrapper_ports, "tmds_n") != nullptr ? "-DBOTH_LEGS"
                                                                            : "-DPAIRED",
         test::source_path("tests/emit/pins_bench.v")});
    ASSERT_EQ(compiled.log, "");
    // Blanking, HSYNC, VSYNC, one red pixel, both syncs.
    EXPECT_EQ(emitted.folder.run({"vvp", "-n", "a.out"}).log,
              "354,354,354 354,354,0ab 354,354,154 200,100,100 354,354,2ab ")
        << entries;
  }
}

// Runs the top with its clocks going and its other inputs high. It prints the clock lane's edges.
std::string x_bench(const plan::Design& design) {
  std::string text = "`timescale 1ns / 1ps\nmodule bench;\n";
  std::vector<std::string> connections;
  std::vector<std::string> watched;
  for (const auto& port : design.top_ports) {
    connections.push_back(fmt::format(".{0}({0})", port.name));
    if (port.direction != chip::Direction::input) {
      text += fmt::format("tri1 {} {};\n", port.range_text(), port.name);
      watched.push_back(port.name);
    } else if (port.name == "clk_osc" || port.name == design.reference_pin) {
      const auto rate =
          port.name == "clk_osc" ? design.config.board->oscillator : design.pixel_clock();
      text +=
          fmt::format("reg {0} = 0; always #{1:f} {0} = !{0};\n", port.name, rate.period_ns() / 2);
    } else {
      const bool low = port.name == "reset_button" && !design.config.board->reset->active_low;
      text += fmt::format("wire {} {} = {};\n", port.range_text(), port.name, low ? "0" : "-1");
    }
  }
  return text + fmt::format(R"(dvi_top top ({});
    wire all = ^{{{}}};
    always @(all) #0.001 if (all === 1'bx) $fatal(1, "an X");
    initial begin repeat (1500) @(negedge tmds_p[3]); $write("clean"); $finish; end
    initial #1000000 $fatal(1, "the link did not start");
    endmodule)",
                            join(connections, ", "), join(watched, ", "));
}

class Designs : public testing::TestWithParam<const char*> {};

TEST_P(Designs, AreCleanInThreeToolsAndRunWithoutX) {
  const Emitted emitted(GetParam());
  emitted.expect_no_warnings();
  emitted.folder.write("bench.v", x_bench(emitted.design));
  ASSERT_EQ(emitted.compile({"iverilog", "-g2005", "bench.v"}).log, "");
  EXPECT_EQ(emitted.folder.run({"vvp", "-n", "a.out"}).log, "clean");
}

INSTANTIATE_TEST_SUITE_P(
    Board, Designs,
    testing::Values(
        R"("board": "icebreaker", "bus_width": 12, "edge": "falling", "de_generator": true)",
        R"("board": "icebreaker", "part": "tfp513", "control": "i2c", "start_enabled": true)",
        R"("board": "hx8k-breakout", "mode": "1280x800@60rb", "overclock": true)",
        R"("board": "hx8k-breakout", "source": "pins", "differential_clock": true)",
        R"("board": "hx8k-breakout", "source": "pins", "control": "pins", "start_enabled": true)",
        R"("board": "ulx3s-12f", "bus_width": 12)",
        R"("board": "icebreaker", "part": "tfp420", "input_format": 13, "start_enabled": true)",
        R"("board": "hx8k-breakout", "part": "tfp420", "source": "pins", "ycrcb": false,
           "pins": {"a0": "B11", "int0": "A11", "gpio0": "A10", "gpio1": "C9", "vs": "A9"})",
        R"("board": "ulx3s-85f", "source": "pins", "control": "i2c", "start_enabled": true,
           "hdcp_stub": true)",
        R"("board": "icesugar-pro", "mode": "720p60", "edge": "falling")"));

}  // namespace
}  // namespace tfpgen::emit
