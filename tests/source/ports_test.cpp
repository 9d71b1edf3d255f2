// Expressions, tied inputs, pins and further clocks, as far as planning goes.
#include <fmt/core.h>

#include "source/planning.hpp"
#include "source/usual_names.hpp"

namespace tfpgen::plan {
namespace {

class PortsAsTheyAre : public UserDesignTest {
 protected:
  // A design with its own timing, and these further ports.
  void fit(const std::string& ports, const std::string& entries,
           const std::string& board = R"("ulx3s-85f")", const std::string& body = "") {
    plan(
        fmt::format("module demo(input clk, output hsync, vsync, {});\n{}\nendmodule", ports, body),
        entries.empty() ? R"("timing": "exact")" : entries, board);
  }

  // The Verilog for red, or the fault.
  std::string red_from(const std::string& expression) {
    fit("output g, b, output [7:0] down, output [0:3] up, output [5:2] part, output one, output "
        "[1:0][1:0] grid",
        R"("ports": {"r": ")" + expression + "\"}");
    if (!design) return text();
    return fmt::format("{}: {}", width("r"), design->user->ports.at("r").value);
  }

  std::string tied_to(const std::string& value) {
    fit("output r, g, b, input [3:0] in", R"("inputs": {"in": )" + value + "}");
    return design ? fmt::format("{}, {} buttons", design->user->tied.at(0).value,
                                design->user->buttons)
                  : text();
  }
};

TEST_F(PortsAsTheyAre, ExpressionsCountFromEachPortsOwnRange) {
  for (const auto& [expression, verilog] : std::map<std::string, std::string>{
           {"down[5:3]", "3: from_down[5:3]"},
           {"up[0]", "1: from_up[3]"},
           {"up[1:2]", "2: from_up[2:1]"},
           {"part[2]", "1: from_part[0]"},
           {"{ down[0],one , 2'b1_0}", "4: {from_down[0], from_one, 2'd2}"},
           {"{3{one}}", "3: {3{from_one}}"},
           {"~part", "4: ~from_part"},
           {"!part", "1: ~|from_part"},
           {"!!one", "1: ~(~from_one)"},
           {"8'hA5", "8: 8'd165"},
           {"0", "1: 1'd0"}}) {
    EXPECT_EQ(red_from(expression), verilog);
  }
}

TEST_F(PortsAsTheyAre, RefusesAnExpressionThatIsNotOnlyWires) {
  for (const auto& [expression, fault] : std::map<std::string, std::string>{
           {"down[8]", "down has no bit 8"},
           {"part[1]", "select within [5:2]"},
           {"down[3:5]", "runs the other way"},
           {"grid[1]", "more than one range"},
           {"dwon[1]", R"(did you mean "down"?)"},
           {"!clk", "port clk of demo is no output"},
           {"{one, 0}", "has no size"},
           {"{one,", "ends too soon"},
           {"2'd4", "does not fit 2 bits"},
           {"2'bx1", "no x or z"},
           {"{down, one}", "has 9 bits, but red can have 8 bits at most"},
           {"{4096{{4096{one}}}}", "keep it to 1 to 4096"},
           {"one + 1", R"(from "+ 1" on)"},
           {"one); initial $finish; //", "makes no sense"},
           {std::string(40, '~') + "one", "makes no sense"}}) {
    EXPECT_THAT(red_from(expression),
                testing::AllOf(HasSubstr("c.json: /source/ports/r: "), HasSubstr(fault)));
  }
}

TEST_F(PortsAsTheyAre, PackedColourMustSplitEvenly) {
  fit("output [11:0] rgb", "");
  EXPECT_EQ(width("rgb"), 12);
  fit("output [7:0] rgb", "");
  EXPECT_THAT(text(), HasSubstr("in three equal parts"));
  fit("output [7:0] rgb", R"("ports": {"r": "rgb[7:5]", "g": "rgb[4:2]", "b": "rgb[1:0]"})");
  EXPECT_EQ(width("b"), 2);
}

TEST_F(PortsAsTheyAre, InputsTakeConstantsButtonsAndTheReset) {
  EXPECT_EQ(tied_to("9"), "4'd9, 0 buttons");
  EXPECT_EQ(tied_to("9.0"), "4'd9, 0 buttons");
  EXPECT_EQ(tied_to("true"), "4'd1, 0 buttons");
  EXPECT_EQ(tied_to(R"("~0")"), "~4'd0, 0 buttons");
  EXPECT_EQ(tied_to(R"("2'b10")"), "{2'd0, 2'd2}, 0 buttons");
  EXPECT_EQ(tied_to(R"("buttons")"), "pressed[3:0], 4 buttons");
  EXPECT_EQ(tied_to(R"("!buttons")"), "~pressed[3:0], 4 buttons");
  EXPECT_EQ(tied_to(R"("{!rst, buttons[4], buttons[1:0]}")"),
            "{~held, pressed[4], pressed[1:0]}, 5 buttons");
  EXPECT_THAT(tied_to("16"), HasSubstr("16 does not fit 4 bits"));
  EXPECT_THAT(tied_to(R"("5'd1")"), HasSubstr("has 4 bits, and 5'd1 has 5"));
  EXPECT_THAT(tied_to(R"("hsync")"), HasSubstr("an input cannot take hsync"));
  tied_to(R"("buttons[9]")");
  EXPECT_THAT(faults(), ElementsAre("/source/inputs: too-few-buttons"));
}

TEST_F(PortsAsTheyAre, EachJobNeedsAPortThatCanDoIt) {
  for (const auto& [entries, fault] : std::map<std::string, std::string>{
           {R"("inputs": {"r": 0})", "/source/inputs/r: port-direction"},
           {R"("inputs": {"io": "rst"})", "/source/inputs/io: port-direction"},
           {R"("inputs": {"gone": 0})", "/source/inputs/gone: no-such-port"},
           {R"("pins": {"io": ["GP0", "GN0"]})", "/source/pins/io: port-width"},
           {R"("pins": {"io": {"pin": "GP0", "idle": 2}})", "/source/pins/io: port-width"},
           {R"("pins": {"r": {"pin": "GP0", "idle": 1}})", "/source/pins/r: port-direction"},
           {R"("pins": {"io": "GP0", "r": "GP0"})", "/source/pins/r: pin-used-twice"},
           {R"("clocks": {"io": 12})", "/source/clocks/io: port-direction"},
           {R"("inputs": {"io": 0}, "offset": [-48, 0])", "/source/offset: outside-window"},
           {R"("inputs": {"io": 0}, "offset": [0, 11])", "/source/offset: outside-window"},
           {R"("inputs": {"io": 0}, "offset": [1, 0], "ports": {"de": "!r"})",
            "/source/offset: conflict"}}) {
    fit("output r, g, b, inout io", entries);
    EXPECT_FALSE(design);
    EXPECT_THAT(faults(), testing::Contains(fault)) << entries;
  }
}

TEST_F(PortsAsTheyAre, PinsKeepTheirNamesUnlessTheTopHasThem) {
  fit("output r, g, b, input rx, inout [1:0] data",
      R"("pins": {"rx": {"pin": "UART_RX", "pull": "up"}, "data": ["GP0", "GN0"], "hsync": "GP1"})");
  ASSERT_TRUE(design) << text();
  std::map<std::string, std::tuple<std::string, family::PinUse, family::Pull>> pins;
  for (const auto& pin : design->pins) pins[pin.signal] = {pin.site, pin.use, pin.pull};
  EXPECT_EQ(pins.at("rx"), std::tuple("M1", family::PinUse::input, family::Pull::up));
  EXPECT_EQ(pins.at("own_data[1]"),
            std::tuple("C11", family::PinUse::bidirectional, family::Pull::none));
  EXPECT_EQ(pins.at("own_hsync"), std::tuple("A10", family::PinUse::output, family::Pull::none));
}

TEST_F(PortsAsTheyAre, ClocksComeFromTheOscillatorIfTheyCan) {
  const auto source_of = [&](double mhz, const char* board) -> std::string {
    fit("output r, g, b, input other", fmt::format(R"("clocks": {{"other": {}}})", mhz), board);
    if (!design) return join(faults(), ", ");
    const UserClock& clock = design->user_clocks.at(0);
    EXPECT_NEAR(clock.rate.in_mhz() / mhz, 1, 0.005);
    return fmt::format("{} / {}", clock.pll ? "PLL" : "oscillator", clock.divider);
  };
  EXPECT_EQ(source_of(25, R"("ulx3s-85f")"), "oscillator / 1");
  EXPECT_EQ(source_of(5, R"("ulx3s-85f")"), "oscillator / 5");
  EXPECT_EQ(source_of(48, R"("ulx3s-85f")"), "PLL / 1");
  EXPECT_EQ(source_of(1.8432, R"("ulx3s-85f")"), "PLL / 2");
  EXPECT_EQ(source_of(4, R"("icebreaker")"), "oscillator / 3");
  EXPECT_EQ(source_of(48, R"("icebreaker")"), "/source/clocks/other: clock-out-of-reach");
}

TEST_F(PortsAsTheyAre, ThePixelClockGivesUpItsSecondPll) {
  const std::string two_plls = R"("colorlight-i5")";
  fit("output r, g, b", "", two_plls);
  EXPECT_EQ(design.value().clocking->plls.size(), 2U);
  fit("output r, g, b", "", two_plls,
      "inner u();\nendmodule\nmodule inner; EHXPLLL #(.CLKI_DIV(1)) u();");
  EXPECT_EQ(design.value().clocking->plls.size(), 1U);
  EXPECT_THAT(text(),
              HasSubstr("one and not two: 25 MHz (-0.695%) in place of 25.175 MHz (exact)"));
  fit("output r, g, b, input usb", R"("clocks": {"usb": 48})", two_plls);
  EXPECT_EQ(design.value().clocking->plls.size(), 1U);
  EXPECT_TRUE(design->user_clocks.at(0).pll);
}

TEST_F(PortsAsTheyAre, WildcardsKeepOnlyWhatTheTopNeeds) {
  folder.write({{"rtl/a_bench.v", "module bench; demo u(); `include \"gone.vh\"\nendmodule"},
                {"rtl/inner.sv", "module inner; wire [z::W:0] w; endmodule"},
                {"rtl/included.v", "module included; endmodule"},
                {"rtl/macros.v", "`define FAST"},
                {"rtl/spare_macros.v", "`define SLOW"},
                {"rtl/deep/z.sv", "package z; localparam W = zz::W; endpackage"},
                {"rtl/deep/zz.sv", "package zz; localparam W = 1; endpackage"}});
  plan("`include \"rtl/included.v\"\n" + demo("`ifdef FAST\ninner u();\n`endif\nincluded v();"),
       R"("latency": 1, "files": ["demo.v", "rtl/**/*v"], "defines": {"N": 3})");
  std::vector<std::string> compiled;
  for (const auto& file : design.value().user->files) {
    if (file.is_compiled()) compiled.push_back(fs::path(file.copy.path).stem());
  }
  EXPECT_THAT(compiled, ElementsAre("tfpgen_defines", "zz", "z", "macros", "demo", "inner"));
}

TEST_F(PortsAsTheyAre, ListsGiveFilesFoldersAndMacros) {
  folder.write(
      {{"lists/all.f", "// the design\n+incdir+../inc\n+define+W=7\n-f more.f\n../demo.v\n"},
       {"lists/more.f", "../odd[1].v\n"},
       {"odd[1].v", "module odd; endmodule"},
       {"inc/a.vh", "`define TOP `W\n"}});
  plan("`include \"a.vh\"\n" + replace_all(demo(), "7:0", "`TOP:4"),
       R"("latency": 1, "files": ["lists/all.f"])");
  EXPECT_EQ(width("r"), 4) << text();
  EXPECT_EQ(copies().size(), 4U);
}

TEST_F(PortsAsTheyAre, OtherLanguagesGetTheirExportCommand) {
  for (const auto& [file, advice] :
       {std::pair{"top.vhd", "ghdl --synth"}, {"top.py", "amaranth"}}) {
    folder.write(file, "");
    diagnostics = {};
    EXPECT_FALSE(config::parse_config(
        catalog(), fmt::format(R"({{"source": {{"files": ["{}"], "top": "top"}}}})", file),
        folder / "c.json", diagnostics));
    EXPECT_THAT(text(), testing::AllOf(HasSubstr("error[not-verilog]"), HasSubstr(advice)));
  }
}

TEST(UsualNames, TellAPortsRole) {
  for (const auto& [role, names] : std::map<std::string, std::string>{
           {"hsync", "hsync VGA_HS o_VGA_HSync vga_h_sync hs_o"},
           {"r", "r red VGA_R OutRed o_red vgaRed"},
           {"clk", "clk CLOCK_50 i_Clk pixel_clock clk25"},
           {"rst", "rst i_reset btnReset RESET"},
           {"rst_n", "rst_n resetn nReset rst_ni CPU_RESETN reset_b"}}) {
    for (const auto& name : words(names)) EXPECT_GE(source::likeness(role, name), 50) << name;
  }
  EXPECT_EQ(source::likeness("rst", "rst_n") + source::likeness("r", "ready"), 0);
  EXPECT_GT(source::likeness("clk", "clk_pix"), source::likeness("clk", "usb_clk"));
  EXPECT_FALSE(source::sounds_active_low("color_3b"));
}

}  // namespace
}  // namespace tfpgen::plan
