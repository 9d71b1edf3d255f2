// A top with a DVI core of its own, with the usual faults planted in it.
#include <fmt/core.h>

#include "pipeline/whole/whole_top.hpp"

namespace tfpgen::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct TmdsTop : WholeTop {
  TmdsTop() : WholeTop("own-tmds") {}

  void wire(const std::string& lanes) { source()["ports"]["tmds_p"] = lanes; }
};

TEST_F(TmdsTop, ShowsItsPictureAndWarnsOfItsClock) {
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[odd-clock]"), HasSubstr("25 MHz, -0.70% off"),
                              Not(HasSubstr("dc-balance")), Not(HasSubstr("odd-timing"))));
  EXPECT_TRUE(shows_gradient());
  EXPECT_EQ(report()["part"], nullptr);
}

TEST_F(TmdsTop, TheClockLaneMayHaveAnyPhase) {
  plant("input  wire       clk_25mhz,", "input wire clk_25mhz, input wire [9:0] clock_word,");
  plant("10'b0000011111", "clock_word");
  for (int phase = 0; phase < 10; ++phase) {
    source()["inputs"]["clock_word"] = 0b0000011111'0000011111 >> phase & 0x3FF;
    check(0);
    EXPECT_TRUE(shows_gradient()) << phase;
  }
}

TEST_F(TmdsTop, SavesFramesAndATrace) {
  check(0, {"--frames", "3", "--skip", "1", "--trace"});
  EXPECT_TRUE(shows_gradient("frame-3.png"));
  EXPECT_FALSE(folder.has("out/dvi/frame-4.png"));
  EXPECT_THAT(folder.read("out/dvi/trace.vcd"), AllOf(HasSubstr("tmds_p"), HasSubstr("balance")));
}

TEST_F(TmdsTop, ACrossedPairFails) {
  for (const auto& [lanes, name] : {std::pair{"{tmds_p[3:1], ~tmds_p[0]}", "lane 0 (blue)"},
                                    {"{tmds_p[3:2], ~tmds_p[1], tmds_p[0]}", "lane 1 (green)"},
                                    {"{tmds_p[3], ~tmds_p[2], tmds_p[1:0]}", "lane 2 (red)"}}) {
    wire(lanes);
    EXPECT_THAT(check(1), AllOf(HasSubstr("a crossed pair"),
                                HasSubstr(fmt::format("inverted on {}\n", name))));
  }
}

TEST_F(TmdsTop, ACrossedBluePairFailsAlthoughItMakesHsyncStandard) {
  plant("{4'd0, vsync, hsync}", "{4'd0, !vsync, !hsync}");
  check(0);
  wire("{tmds_p[3:1], ~tmds_p[0]}");
  EXPECT_THAT(check(1), HasSubstr("inverted on lane 0 (blue)"));
}

TEST_F(TmdsTop, AStillClockLaneFails) {
  wire("{1'b0, tmds_p[2:0]}");
  EXPECT_THAT(check(1), AllOf(HasSubstr("lane 3 (clock) does not toggle"), HasSubstr("in reset")));
}

TEST_F(TmdsTop, TheNegativeWiresMustBeTheComplement) {
  source()["ports"]["tmds_n"] = "~tmds_p";
  check(0);
  source()["ports"]["tmds_n"] = "{~tmds_p[3], tmds_p[2], ~tmds_p[1:0]}";
  EXPECT_THAT(check(1), HasSubstr("the pair of lane 2 (red) is not complementary"));
}

TEST_F(TmdsTop, AReversedBitOrderFails) {
  plant("bits >> 2", "bits << 2");
  plant("(bits[0])", "(bits[9])");
  plant("(bits[1])", "(bits[8])");
  EXPECT_THAT(check(1), HasSubstr("the bit order is reversed"));
}

TEST_F(TmdsTop, SwappedDdrInputsFail) {
  plant("(bits[0])", "(bits[1] )");
  plant("(bits[1])", "(bits[0])");
  EXPECT_THAT(check(1), HasSubstr("DDR"));
}

TEST_F(TmdsTop, SwappedLanesFail) {
  wire("{tmds_p[3], tmds_p[0], tmds_p[1], tmds_p[2]}");
  EXPECT_THAT(check(1), HasSubstr("the syncs are on lane 2 (red)"));
  wire("{tmds_p[2], tmds_p[3], tmds_p[1:0]}");
  EXPECT_THAT(check(1), HasSubstr(R"(the clock is on bit 2 of "tmds_p")"));
}

TEST_F(TmdsTop, APllOutOfRangeFails) {
  plant("CLKOP_DIV   (5)", "CLKOP_DIV   (8)");
  plant("(25)", "(40)");
  EXPECT_THAT(check(1), HasSubstr("its VCO would run at 1000 MHz, outside 400 to 800 MHz"));
}

TEST_F(TmdsTop, ASlowPhaseDetectorIsAWarning) {
  plant("CLKI_DIV    (1)", "CLKI_DIV    (5)");
  plant("CLKFB_DIV   (5)", "CLKFB_DIV   (25 )");
  EXPECT_THAT(check(0), HasSubstr("warning[odd-pll]"));
  EXPECT_TRUE(shows_gradient());
}

TEST_F(TmdsTop, NoDcBalanceIsAWarning) {
  plant("invert = balance", "invert = 1 || balance", "lane.v");
  EXPECT_THAT(check(0), HasSubstr("warning[dc-balance]"));
  EXPECT_TRUE(shows_gradient());
}

TEST_F(TmdsTop, SymbolsOfAnotherEncoderAreAWarning) {
  plant("by_xor = ones", "by_xor = 1 || ones", "lane.v");
  EXPECT_THAT(check(0), HasSubstr("warning[odd-symbols]"));
  EXPECT_TRUE(shows_gradient());
}

TEST_F(TmdsTop, ALateLaneIsAWarningUntilItIsAWordLate) {
  plant("reg [9:0] bits = 10'd0;",
        "reg [9:0] bits = 0, late = 0; always @(posedge clk_shift) late <= {late, bits[1:0]};");
  plant("(bits[0])", "(i == 1 ? late[2] : bits[0])");
  plant("(bits[1])", "(i == 1 ? late[3] : bits[1])");
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[lane-skew]"), HasSubstr("4 bits apart")));
  EXPECT_TRUE(shows_gradient());
  plant("late[2]", "late[8]");
  plant("late[3]", "late[9]");
  EXPECT_THAT(check(1), HasSubstr("lane 1 (green) disagree about where the blanking is"));
}

TEST_F(TmdsTop, AClockBelowDvisIsAWarning) {
  source()["clocks"]["clk_25mhz"] = 20;
  EXPECT_THAT(check(0), HasSubstr("warning[clock-outside-dvi]"));
}

TEST_F(TmdsTop, OddPorchesAreAWarning) {
  plant("x < 10'd656", "x < 10'd657", "gradient.v");
  EXPECT_THAT(check(0), AllOf(HasSubstr("warning[odd-timing]"), HasSubstr("640 657 752 800")));
}

TEST_F(TmdsTop, ALineOfAnotherLengthFails) {
  plant("de    <= x < 10'd640", "de    <= x < (y == 100 ? 639 : 640)", "gradient.v");
  EXPECT_THAT(check(1), HasSubstr("DE is low at clock 783 of line 135"));
}

TEST_F(TmdsTop, APictureThatIsLostFails) {
  plant("reg [9:0] y = 10'd0;", "reg [9:0] y = 0; reg [20:0] age = 0;", "gradient.v");
  plant("always @(posedge clk) begin",
        "always @(posedge clk) if (age < 2000000) begin age <= age + 1;", "gradient.v");
  EXPECT_THAT(check(1, {"--frames", "8"}), HasSubstr("the picture is lost after"));
}

TEST_F(TmdsTop, GuardBandsAreNotPixels) {
  plant("{10'b0000011111, symbols}", "{10'b0000011111, sent}");
  plant("    wire [29:0] symbols;", R"(
    wire [29:0] symbols;
    reg  [10:0] coming = 0;  // DE, ahead of the symbols that are sent
    reg  [299:0] line = 0;
    always @(posedge clk_pixel) {coming, line} <= {coming[9:0], de, line[269:0], symbols};
    wire [29:0] sent = coming[10] || !coming[0] ? line[299:270] :
        coming[8] ? {10'h2CC, 10'h133, 10'h2CC} : {10'h354, 10'h0AB, line[279:270]};)");
  EXPECT_THAT(check(0), HasSubstr("warning[hdmi-link]"));
  EXPECT_TRUE(shows_gradient());
}

TEST_F(TmdsTop, AFileThatOnlyYosysReadsIsSimulatedAsYosysReadsIt) {
  plant("wire [23:0] rgb;", "reg twice; reg twice; wire [23:0] rgb;");
  EXPECT_THAT(check(0), HasSubstr("simulated as Yosys reads it"));
  EXPECT_TRUE(shows_gradient());
}

TEST_F(TmdsTop, CommentsForAnotherVerilatorDoNoHarm) {
  plant("wire [23:0] rgb;",
        "wire [23:0] rgb; /* verilator lint_off FROM_A_NEWER_ONE */ // Verilator needs this");
  EXPECT_THAT(check(0), Not(HasSubstr("as Yosys reads it")));
}

TEST_F(TmdsTop, IsOnlyChecked) {
  for (const char* command : {"build", "program"}) {
    const Outcome outcome = run(command);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.log, HasSubstr("error[only-checked]"));
  }
  for (const auto* option : {"--level=netlist", "--skew=100", "--jitter=100"}) {
    const Outcome outcome = run("check", {option});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.log, HasSubstr("leave out " + split(option, '=').front()));
  }
}

TEST_F(TmdsTop, PortsThatDoNotFitAreRefused) {
  const nlohmann::json right = config;
  for (const auto& [job, port, why] : {std::array{"tmds_p", "tmds_p[2:0]", "has 3 of the 4 bits"},
                                       {"clk", "clk_25mhz", "makes its own pixel clock"},
                                       {"de", "tmds_p[0]", "no chip between"},
                                       {"idck", "tmds_p[0]", R"(either "idck" or "tmds_p")"}}) {
    config = right;
    source()["ports"][job] = port;
    const Outcome outcome = run("check");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.log, HasSubstr(why));
  }
}

}  // namespace
}  // namespace tfpgen::test
