// Hosts with fewer wires or no DE, their setup and hold, and the wide band.
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "check/host_wires.hpp"

namespace tfpgen::test::hosts {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

std::string on_pins(const std::string& board, const std::string& more) {
  return small_mode() + R"(, "source": "pins", "board": ")" + board + "\", " + more;
}

TEST(HostWires, HaveTheTopBitsFromBluesLowest) {
  const config::HostFormat rgb565{"rgb565", {5, 6, 5}};
  EXPECT_EQ(check::on_wires(0xF80000, rgb565), 0xF800U);
  EXPECT_EQ(check::on_wires(0x07FC0F, rgb565), 0x07E1U);
  EXPECT_EQ(check::through_wires(0xFFFFFF, rgb565), 0xF8FCF8U);
  EXPECT_EQ(check::through_wires(0xFF8717, {"rgb565", {5, 6, 5}, true}), 0xFF8610U);
  EXPECT_EQ(check::through_wires(0xBF5F7F, {"rgb332", {2, 3, 3}, true}), 0xB64955U);
}

TEST(NarrowHost, WithNoDeNeedsTheWritesThatTheCheckGives) {
  Generated design(on_pins("hx8k-breakout", R"("control": "i2c", "host_format": "rgb565",
                                               "low_bits": "repeat", "host_de": false)"));
  design.use_image({64, 24, std::vector<std::uint32_t>(std::size_t{64} * 24, 0xFF8717)});
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(design.frame(result).pixels, testing::Each(0xFF8610));
  EXPECT_THAT(result.runs.front().summary, HasSubstr("all 2304 encoder cases"));

  const std::string power_up = "i2cset -y 0 0x38 0x08 0xBF\n";
  design.use_script(power_up);
  const std::string dark = design.verdict();
  ASSERT_THAT(dark, HasSubstr("no DE generator is on"));
  const auto writes = dark.find("i2cset");
  design.use_script(power_up + dark.substr(writes, dark.find('\n', writes) - writes) + "\n");
  EXPECT_EQ(design.verdict(), "passed");
}

TEST(NarrowHost, AWrongLowBitIsCaught) {
  Generated design(on_pins("hx8k-breakout", R"("host_format": "rgb332", "low_bits": "repeat")"));
  design.edit("tx", R"(at_rise\[7:6\])", "at_rise[6:5]");
  EXPECT_THAT(design.verdict(), HasSubstr("lane 2"));
}

TEST(HostWindow, TheRoutedDelaysAreTakenFromWhatTheHostGives) {
  Generated design(on_pins("hx8k-breakout", R"("bus_width": 12)"));
  const auto verdict_if_it_needs = [&](double setup, double hold) {
    constexpr double pll_lead = 1.35;
    design.options.routed = {setup - pll_lead, hold + pll_lead, "data[3]", "hsync"};
    return design.verdict();
  };
  EXPECT_EQ(verdict_if_it_needs(0.89, 0.99), "passed");
  EXPECT_THAT(verdict_if_it_needs(0.91, 0.5),
              HasSubstr("needs 910 ps of setup (at data[3]) and 500 ps of hold (at hsync), and "
                        "this host gives 900 and 1000"));
  EXPECT_THAT(verdict_if_it_needs(0.5, 1.01), HasSubstr("1010 ps of hold"));
  EXPECT_THAT(verdict_if_it_needs(2, 4), HasSubstr("not steady when the design samples it"));
  design.options.host_setup_ps = 2100;
  design.options.host_hold_ps = 4100;
  EXPECT_EQ(verdict_if_it_needs(2, 4), "passed");
}

TEST(HostWindow, CfgNeedsTheSpareClock) {
  for (const char* board : {"hx8k-breakout", "ulx3s-85f"}) {
    Generated design(on_pins(board, R"("control": "i2c")"));
    design.edit("clocks", R"(KEEPS_CAPTURE = 1)", "KEEPS_CAPTURE = 0");
    EXPECT_THAT(design.verdict(), HasSubstr("register 0x0B reads")) << board;
  }
}

TEST(HostWindow, HandingOverToThePixelClockTakesOneMoreClock) {
  const Generated design(on_pins("ulx3s-85f", R"("clock_band": "wide")"));
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs.front().summary, HasSubstr("back through 40"));
  EXPECT_LE(result.runs.front().latency, design.design.latency + 5);
}

TEST(Relock, MustNotTrustLockAlone) {
  Generated design(on_pins("hx8k-breakout", R"("edge": "rising")"));
  design.edit("relock", R"(\(stopped \|\| )", "(");
  EXPECT_THAT(design.verdict(), ContainsRegex("has no clock.*while: stopping and restarting"));
}

TEST(WideBand, ARangeThatIsWrongNextTo40MhzIsCaught) {
  for (const auto& [border, rate] : {std::pair{"5100", "40.1"}, {"5140", "39.9"}}) {
    Generated design(on_pins("ulx3s-85f", R"("clock_band": "wide", "host_format": "rgb888")"));
    design.edit("band_choice", "BORDER_CLOCKS = 5120", std::string("BORDER_CLOCKS = ") + border);
    EXPECT_THAT(design.verdict(),
                ContainsRegex(std::string("VCO would run at.*changing IDCK to ") + rate));
  }
}

}  // namespace
}  // namespace tfpgen::test::hosts
