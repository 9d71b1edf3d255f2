#include <gmock/gmock.h>

#include "flow/routed.hpp"

namespace tfpgen::flow {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

// The pixel clock has a period of 39.68 ns, and on this board is high for 15.87.
class Grading : public testing::Test {
 protected:
  Grading() {
    routed.add_clock(pixel, {"clk_pixel", "u_tx.clk_pixel"});
    routed.add_clock(shift, {"u_tx.clk_shift", "u_tx.clk_edge"});
    routed.add_register("u_source.a", pixel);
    routed.add_register("word", shift, "u_source.a", 14);
    routed.fmax[pixel] = {{"achieved", 30.0}, {"constraint", 12.0}};
    routed.fmax[shift] = {{"achieved", 130.0}, {"constraint", 126.0}};
  }

  Timing graded(const Waveforms& measured = {}) {
    return routed.grade(R"("board": "icebreaker")", measured);
  }

  // Its output, "fast", has `times` the pixel rate over `over`. The other is `eighths` of 1.65 ns
  // late.
  void add_pll(const std::string& times, const std::string& over,
               const std::string& eighths = "0") {
    routed.add_cell("pll", "EHXPLLL", {{"CLKI", pixel}}, {{"CLKOP", "fast"}, {"CLKOS", "late"}},
                    {{"CLKFB_DIV", times},
                     {"CLKI_DIV", over},
                     {"CLKOP_DIV", "110"},
                     {"CLKOS_DIV", "110"},
                     {"CLKOS_FPHASE", eighths}});
  }

  const std::string pixel = "$glbnet$clk_pixel";
  const std::string shift = "$glbnet$u_tx.clk_edge";
  test::Routed routed;
};

TEST_F(Grading, FindsClocksUnderAnyOfTheirNames) {
  const auto timing = graded();
  EXPECT_TRUE(timing.met());
  ASSERT_EQ(timing.clocks.size(), 2);
  EXPECT_EQ(timing.clocks[1].name, "clk_shift");
  EXPECT_DOUBLE_EQ(timing.clocks[1].target_mhz, 126);
  EXPECT_THAT(timing.ungraded_clocks, ElementsAre("clk_osc"));
  EXPECT_EQ(timing.crossing.value().delay_ns, 15);
}

TEST_F(Grading, APassAtTheDefault12MegahertzIsNoPass) {
  routed.fmax[pixel]["achieved"] = 20.0;
  EXPECT_THAT(graded().misses, ElementsAre("clk_pixel reaches 20.00 MHz and needs 25.2 MHz"));
}

TEST_F(Grading, AFailureInTheReportIsNeverMet) {
  routed.fmax[pixel]["constraint"] = 31.0;
  routed.fmax["unknown"] = {{"achieved", 41.0}, {"constraint", 100.8}};
  EXPECT_THAT(graded().misses,
              ElementsAre("unknown reaches 41.00 MHz, and nextpnr fails it at 100.80 MHz",
                          "clk_pixel reaches 30.00 MHz, and nextpnr fails it at 31.00 MHz"));
}

TEST_F(Grading, AMissingClockOrCrossingIsAMiss) {
  routed.fmax.erase(pixel);
  routed.add_register("word", shift);
  EXPECT_THAT(graded().misses,
              ElementsAre(HasSubstr("clk_pixel is missing"), HasSubstr("crossing is missing")));
}

TEST_F(Grading, TheCrossingHasTwoShiftClocks) {
  routed.add_register("other_word", shift, "u_source.a", 15);
  EXPECT_THAT(graded().misses, ElementsAre(HasSubstr("takes 16.00 ns and has 15.87 ns")));
}

TEST_F(Grading, AReceiverHasACrossingEachWayAndAClockOnABus) {
  const std::string link = "rx_p[3]$TRELLIS_IO_IN";
  routed.add_clock(pixel, {"u_rx.clk_pixel"});
  routed.add_clock(shift, {"u_rx.clk_shift"});
  routed.add_clock("u_rx.clk_sys", {});
  routed.add_clock(link, {"u_rx.clk_link", "rx_p[3]"});
  routed.add_register("word", shift, "u_source.a");
  routed.add_register("back", pixel, "word", 14);
  routed.fmax[shift]["achieved"] = 140;
  routed.fmax["u_rx.clk_sys"]["achieved"] = routed.fmax[link]["achieved"] = 30;
  EXPECT_THAT(routed.grade(R"("part": "tfp201", "board": "ulx3s-85f")").misses,
              ElementsAre(HasSubstr("serial-to-pixel crossing takes 15.00 ns and has 14.81 ns")));
}

TEST_F(Grading, EachPhaseOfAnUnevenClockHasItsOwnLength) {
  routed.add_register("fell", "!" + pixel, "u_source.a", 14.8);
  routed.add_register("rose", pixel, "fell", 22.8);
  EXPECT_TRUE(graded().met());
  routed.add_register("too_late", "!" + pixel, "u_source.a", 15.667);
  EXPECT_THAT(
      graded().misses,
      ElementsAre("clk_pixel reaches 24.00 MHz and needs 25.2 MHz; the slowest path runs from "
                  "u_source.a to "
                  "too_late, and takes 16.67 ns of the 15.87 ns for which the clock is high"));
}

TEST_F(Grading, ADividedClockHasHalfItsParentsRateUntilItIsMeasured) {
  routed.add_register("half", pixel, "half");
  routed.add_register("quarter", "half", "quarter");
  routed.add_register("n", "half", "n", 78);
  routed.add_register("m", "quarter", "m", 157);
  EXPECT_TRUE(graded().met());
  routed.add_register("n", "half", "n", 99);
  const auto timing = graded();
  EXPECT_THAT(timing.misses, ElementsAre(HasSubstr("half reaches 10.00 MHz and needs 12.6 MHz")));
  EXPECT_THAT(timing.fabric_clocks, Contains(Field(&FabricClock::is_too_slow, true)));
  const auto measured = graded({{"half", {160, 80, 80}}});
  EXPECT_TRUE(measured.met());
  EXPECT_THAT(measured.warnings, ElementsAre(Field(&Diagnostic::code, Code::clock_measured)));
}

TEST_F(Grading, APathFromADividedClockLosesThatClocksDelay) {
  routed.add_register("half", pixel, "half");
  routed.add_register("n", "half", "", 0, 4);
  routed.add_register("q", pixel, "n", 34);
  EXPECT_THAT(graded().misses,
              ElementsAre(HasSubstr("from half to clk_pixel takes 35.00 ns and has 34.68 ns")));
}

TEST_F(Grading, DataThatRacesADividedClockIsNamed) {
  routed.add_register("half", pixel, "half");
  routed.add_register("early", "half", "u_source.a", 3, 4);
  EXPECT_THAT(graded().warnings, IsEmpty());
  routed.add_register("tardy", "half", "u_source.a", 5, 4);
  EXPECT_THAT(graded().warnings, ElementsAre(Field(&Diagnostic::message,
                                                   HasSubstr("from u_source.a to tardy races"))));
}

TEST_F(Grading, AGatedClockKeepsItsRateAndEdges) {
  routed.add_lut("gated", pixel, "u_source.a", "1000");
  routed.add_lut("turned", pixel, "u_source.a", "0111");
  routed.add_register("n", "gated", "u_source.a", 30);
  routed.add_register("m", "gated", "n", 38);
  const auto timing = graded();
  EXPECT_TRUE(timing.met());
  EXPECT_THAT(timing.warnings, ElementsAre(Field(&Diagnostic::code, Code::clock_from_logic)));
  routed.add_register("m", "gated", "n", 39);
  routed.add_register("k", "turned", "u_source.a", 30);
  EXPECT_THAT(graded().misses, ElementsAre(HasSubstr("gated reaches 25.00 MHz and needs 25.2 MHz"),
                                           HasSubstr("to turned takes 31.00 ns and has 16.87 ns")));
}

TEST_F(Grading, AClockThatIsItsOwnRegistersDataIsAMiss) {
  routed.add_lut("mixed", pixel, "u_source.a", "0110");
  routed.add_register("watcher", shift, "mixed");
  EXPECT_THAT(graded().ungraded_paths,
              Contains("by which watcher takes the clock clk_pixel as data"));
  routed.add_register("n", pixel, "mixed");
  EXPECT_THAT(graded().misses, ElementsAre(HasSubstr("n takes the clock clk_pixel as data")));
}

TEST_F(Grading, SkewWithinAClockCanBreakAHoldTime) {
  routed.add_register("n", pixel, "u_source.a", 1, 2.5);
  EXPECT_THAT(
      graded().misses,
      ElementsAre(HasSubstr("2.50 ns apart, and the path from u_source.a to n is too quick")));
}

TEST_F(Grading, APllOfTheUsersHasItsOwnRateAndPhases) {
  add_pll("100", "1", "111");
  routed.add_register("n", "fast", "n", 9);
  routed.add_register("m", "late", "n", 0.5);
  routed.add_register("q", pixel, "n", 9);
  EXPECT_THAT(graded().misses,
              testing::UnorderedElementsAre(
                  HasSubstr("fast reaches 100.00 MHz and needs 100.8 MHz"),
                  HasSubstr("from fast to clk_pixel takes 10.00 ns and has 9.92 ns"),
                  HasSubstr("from fast to late takes 1.50 ns and has 1.45 ns")));
}

TEST_F(Grading, CrossingsBetweenUnrelatedClocksAreListed) {
  add_pll("10000", "101");
  routed.add_cell("oscillator", "OSCG", {}, {{"OSC", "ring"}}, {{"DIV", "1010"}});
  routed.add_register("n", "fast", "u_source.a", 50);
  routed.add_register("m", "ring", "u_source.a", 60);
  routed.add_register("k", "ring", "m", 29);
  routed.add_cell("product", "ALU54B", {}, {});
  const auto timing = graded();
  EXPECT_TRUE(timing.met());
  EXPECT_THAT(
      timing.ungraded_paths,
      testing::IsSupersetOf(
          {HasSubstr("from clk_pixel to fast, which are unrelated clocks; the longest, 51.00 ns"),
           HasSubstr("from clk_pixel to ring, which are unrelated"),
           HasSubstr("through product")}));
  EXPECT_THAT(timing.warnings,
              ElementsAre(Field(&Diagnostic::message, HasSubstr("may run 20% above 31 MHz"))));
}

}  // namespace
}  // namespace tfpgen::flow
