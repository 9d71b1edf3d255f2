#include "plan/clocks.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>
#include <regex>

#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::plan {
namespace {

using test::design_of;
using test::try_to_plan;
using testing::ElementsAre;
using testing::HasSubstr;

std::string custom_mode(double megahertz) {
  return fmt::format(R"("mode": "{} 640 656 752 800 480 490 492 525 -hsync -vsync")", megahertz);
}

config::Board board_named(const std::string& name) {
  Diagnostics diagnostics;
  return config::load_board(plan::catalog(), name, diagnostics).value();
}

TEST(Clocks, IceBreakerGets126MegahertzForVga) {
  const auto design = design_of(R"("board": "icebreaker")");
  ASSERT_EQ(design.clocking->plls.size(), 1);
  const auto& pll = design.clocking->plls[0];
  EXPECT_EQ(std::tuple(pll.input_divider, pll.multiplier, pll.output_divider),
            std::tuple(1, 84, 8));
  EXPECT_EQ(design.pixel_clock(), Frequency::from_mhz(25.2));
  EXPECT_DOUBLE_EQ(design.refresh_hz(), 60);
  EXPECT_THAT(design.beyond_ratings, ElementsAre());
}

TEST(Clocks, OnePllIsPreferredAndTwoAreUsedWhenItMisses) {
  EXPECT_EQ(design_of(R"("board": "ulx3s-85f", "mode": "800x600@60")").clocking->plls.size(), 1);
  const auto design = design_of(R"("board": "ulx3s-85f", "mode": "720p60")");
  EXPECT_EQ(design.clocking->plls.size(), 2);
  EXPECT_EQ(design.clocking->serial(), Frequency::from_mhz(371.25));
  EXPECT_THAT(design.beyond_ratings, ElementsAre("primary clock: 371.25 MHz, rated 257 MHz",
                                                 "ODDRX1F: 371.25 MHz, rated 250 MHz",
                                                 "LVCMOS33 output: 371.25 MHz, rated 150 MHz"));
}

TEST(Clocks, AFarTargetIsRefusedWithWantedAchievedAndError) {
  const auto planned = try_to_plan(R"("board": "icebreaker", "mode": "720p60")");
  EXPECT_FALSE(planned.design);
  EXPECT_TRUE(planned.diagnostics.has(Code::needs_overclock, "/mode"));
  EXPECT_THAT(planned.diagnostics.text(),
              testing::AllOf(HasSubstr("74.25 MHz"), HasSubstr("54 MHz (-27.273%)"),
                             HasSubstr("these modes fit: 640x480@60, 720x480@60")));
  EXPECT_TRUE(try_to_plan(R"("board": "icebreaker", "mode": "1080p60", "overclock": true)")
                  .diagnostics.has(Code::clock_out_of_reach, "/mode"));
}

TEST(Clocks, RatesThatMonitorsRefuseAreWarnedOf) {
  const auto codes = [](const std::string& mode, const std::string& more = "") {
    const auto planned = try_to_plan(R"("mode": ")" + mode + '"' + more);
    EXPECT_TRUE(planned.design) << planned.diagnostics.text();
    std::vector<std::string> all;
    for (const auto& one : planned.diagnostics.all()) all.push_back(name_of(one.code));
    return all;
  };
  for (const char* board : {"", R"(, "board": "icebreaker")"}) {
    EXPECT_THAT(codes("9 480 482 523 525 272 274 284 286", board),
                ElementsAre("clock-outside-dvi"));
    EXPECT_THAT(codes("25.2 480 482 523 525 272 274 284 286", board),
                ElementsAre("unusual-refresh"));
  }
  EXPECT_THAT(codes("173 1920 2048 2248 2576 1080 1083 1088 1120"),
              ElementsAre("clock-outside-dvi"));
  EXPECT_THAT(codes("1080p30", R"(, "part": "tfp201")"), ElementsAre());
  for (const char* mode : {"25 32 36 40 48 8 9 11 14", "165 32 36 40 48 8 9 11 14",
                           "31.5 640 656 720 840 480 481 484 500"}) {
    EXPECT_THAT(codes(mode), ElementsAre()) << mode;
  }
  for (const auto& mode : config::common_modes()) {
    EXPECT_EQ(codes(mode.name).size(), mode.name == "1920x1080@30" ? 1 : 0) << mode.name;
  }
}

TEST(Clocks, UpToOnePercentWarns) {
  // The neighbours are 27 and 27.6 MHz.
  EXPECT_TRUE(
      try_to_plan(R"("board": "icebreaker", )" + custom_mode(27.1)).diagnostics.all().empty());
  const auto inexact = try_to_plan(R"("board": "icebreaker", )" + custom_mode(27.2));
  EXPECT_TRUE(inexact.design);
  EXPECT_TRUE(inexact.diagnostics.has(Code::clock_inexact, "/mode"));
  EXPECT_FALSE(try_to_plan(R"("board": "icebreaker", )" + custom_mode(27.3)).design);
}

TEST(Clocks, GearingNeedsBothThePinsAndTheRate) {
  const auto bits = [](const std::string& entries) {
    return design_of(entries).clocking->bits_per_shift;
  };
  EXPECT_EQ(bits(R"("board": "colorlight-i5", "mode": "720p60")"), 4);
  EXPECT_EQ(bits(R"("board": "colorlight-i5", "mode": "800x600@60")"), 2);
  EXPECT_EQ(bits(R"("board": "ulx3s-85f", "mode": "720p60")"), 2);
}

TEST(Clocks, FullHdNeedsOverclockAndListsWhatItExceeds) {
  const std::string entries = R"("board": "ulx4m-ls", "mode": "1080p60")";
  EXPECT_TRUE(try_to_plan(entries).diagnostics.has(Code::needs_overclock, "/mode"));
  EXPECT_THAT(design_of(entries + R"(, "overclock": true)").beyond_ratings,
              ElementsAre("PLL output: 742.5 MHz, rated 400 MHz",
                          "primary clock: 371.25 MHz, rated 257 MHz",
                          "edge clock and ODDRX2F: 742.5 MHz, rated 312 MHz",
                          "LVCMOS33 output: 742.5 MHz, rated 150 MHz"));
}

TEST(Clocks, AHostsBandIsAsCentredAsTheDividersAllow) {
  const auto band = [](const std::string& entries) {
    const auto found = *design_of(entries + R"(, "source": "pins")").clocking->band;
    return std::pair(found.low.in_mhz(), found.high.in_mhz());
  };
  EXPECT_EQ(band(R"("board": "ulx3s-85f")"), std::pair(16.0, 32.0));
  EXPECT_EQ(band(R"("board": "ulx3s-85f", "mode": "720p60")"), std::pair(40.0, 80.0));
  EXPECT_EQ(band(R"("board": "hx8k-breakout")"), std::pair(13.325, 26.65));
}

// The limits are written out again here, from the data sheets.
void expect_in_range(const family::Pll& pll, bool ice40) {
  const auto between = [](double low, double high) {
    return testing::AllOf(testing::Ge(low), testing::Le(high));
  };
  EXPECT_THAT(pll.detector().in_mhz(), between(10, ice40 ? 133 : 400));
  EXPECT_THAT(pll.vco().in_mhz(), ice40 ? between(533, 1066) : between(400, 800));
  EXPECT_THAT(pll.output().in_mhz(), ice40 ? between(16, 275) : between(3.125, 400));
  EXPECT_THAT(pll.input_divider, between(1, ice40 ? 16 : 128));
  EXPECT_THAT(pll.multiplier, between(1, 128));
  EXPECT_THAT(pll.output_divider, ice40 ? between(2, 64) : between(1, 128));
}

TEST(Clocks, EveryPllValueIsInRangeForAnyOscillatorAndRate) {
  std::mt19937 random(1);
  for (const std::string name : {"icebreaker", "hx8k-breakout", "ulx3s-12f"}) {
    const auto board = board_named(name);
    const auto limits = family::family_of(board).pll_limits(board);
    for (int trial = 0; trial < 100; ++trial) {
      const auto oscillator = Frequency::hz(10'000'000 + random() % 91 * 1'000'000);
      const auto pixel = Frequency::hz(10'000'000 + random() % 43'000 * 1000);
      SCOPED_TRACE(name + " " + oscillator.text() + " " + pixel.text());
      auto plls = family::synthesize(limits, oscillator, pixel).value().plls;
      EXPECT_LE(plls.size(), name == "icebreaker" ? 1 : 2);
      const auto following = family::follow(limits, pixel).value();
      EXPECT_EQ(following.pixel(), pixel);
      plls.push_back(following.plls[0]);
      for (const auto& pll : plls) expect_in_range(pll, board.family == "ice40");
    }
  }
}

TEST(Clocks, AgreeWithIcepll) {
  const auto board = board_named("icebreaker");
  const auto limits = family::family_of(board).pll_limits(board);
  std::mt19937 random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const int oscillator = 10 + static_cast<int>(random() % 60);
    const double serial = 20 + static_cast<double>(random() % 24000) / 100;
    const auto theirs =
        run({{"icepll", "-i", std::to_string(oscillator), "-o", std::to_string(serial)}});
    std::smatch match;
    ASSERT_TRUE(std::regex_search(theirs.out, match, std::regex(R"(([\d.]+) MHz \(achieved\))")))
        << theirs.log;
    const auto ours = family::synthesize(limits, Frequency::from_mhz(oscillator),
                                         Frequency::from_mhz(serial / 5));
    EXPECT_NEAR(std::abs(ours.value().serial().in_mhz() - serial),
                std::abs(std::stod(match[1]) - serial), 0.001)
        << oscillator << " to " << serial;
  }
}

}  // namespace
}  // namespace tfpgen::plan
