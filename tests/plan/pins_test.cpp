#include "plan/pins.hpp"

#include <gmock/gmock.h>

#include "helpers/planning.hpp"

namespace tfpgen::plan {
namespace {

using test::design_of;
using test::try_to_plan;

const std::string ulx3s_host = R"("board": "ulx3s-85f", "source": "pins", "bus_width": 12)";

std::vector<std::string> names_of(const std::vector<chip::Port>& ports) {
  std::vector<std::string> names;
  for (const auto& port : ports) names.push_back(port.name);
  return names;
}

void expect_error(const std::string& entries, Code code, const std::string& pointer) {
  const auto planned = try_to_plan(entries);
  EXPECT_FALSE(planned.design) << entries;
  EXPECT_TRUE(planned.diagnostics.has(code, pointer)) << planned.diagnostics.text();
}

void expect_warning(const std::string& entries, Code code, const std::string& pointer) {
  const auto planned = try_to_plan(entries);
  EXPECT_TRUE(planned.design) << entries;
  EXPECT_TRUE(planned.diagnostics.has(code, pointer)) << planned.diagnostics.text();
}

TEST(Ports, TheTransmitterHasThoseThatTheConfigLeavesFree) {
  EXPECT_THAT(
      names_of(design_of(R"("board": "icebreaker")").wrapper_ports),
      testing::ElementsAre("rst", "clk_ref", "clk_pixel", "data", "de", "hsync", "vsync", "pd_n",
                           "ctl_a_dk", "rsen", "msen", "tx_enable", "ready", "tmds_p", "tmds_n"));
  EXPECT_THAT(names_of(design_of(ulx3s_host + R"(, "control": "i2c")").wrapper_ports),
              testing::ElementsAre("rst", "idck", "clk_sys", "data", "de", "hsync", "vsync", "isel",
                                   "bsel_scl", "dsel_sda", "edge_htplg", "sda_low", "rsen", "msen",
                                   "tx_enable", "ready", "tmds_p"));
}

TEST(Pins, TheConfigOverridesTheBoard) {
  const auto design = design_of(ulx3s_host + R"(, "pins": {"de": "GP27", "pd_n": "GN27"})");
  EXPECT_EQ(find_pin(design, "de")->site, "D13");
  EXPECT_EQ(find_pin(design, "pd_n")->site, "E13");
  EXPECT_EQ(find_pin(design_of(ulx3s_host), "pd_n"), nullptr);
}

TEST(Pins, APinUsedTwiceIsAnError) {
  expect_error(ulx3s_host + R"(, "pins": {"de": "A16"})", Code::pin_used_twice, "/pins/de");
  expect_error(ulx3s_host + R"(, "pins": {"de": "B16"})", Code::pin_used_twice, "/pins/de");
  const auto minus =
      find_pin(design_of(ulx3s_host + R"(, "differential_clock": true)"), "idck")->minus_site;
  expect_error(ulx3s_host + R"(, "differential_clock": true, "pins": {"de": ")" + minus + "\"}",
               Code::pin_used_twice, "/pins/de");
}

TEST(Pins, ASingleClockMayBeOnAnyPinAndAPairMayNot) {
  EXPECT_FALSE(design_of(ulx3s_host + R"(, "pins": {"idck": "GN27"})").phy.clock_on_clock_pin);
  EXPECT_TRUE(design_of(ulx3s_host).phy.clock_on_clock_pin);
  expect_error(ulx3s_host + R"(, "differential_clock": true, "pins": {"idck": "GP27"})",
               Code::pin_not_clock, "/pins/idck");
}

TEST(Pins, TooFewIsAnError) {
  expect_error(R"("board": "icebreaker", "source": "pins")", Code::too_few_pins, "/pins");
  expect_error(R"("board": "colorlight-i5", "source": "pins")", Code::pin_missing, "/pins");
}

TEST(Pins, TheUp5kCannotReadItsOscillatorWhileThePllFollowsAHost) {
  expect_error(R"("board": "icebreaker", "source": "pins", "bus_width": 12)", Code::pll_pad_taken,
               "/pins");
}

TEST(Pins, ASystemClockMustComeFromSomewhere) {
  const std::string entries = ulx3s_host + R"(, "system_clock_mhz": 50)";
  expect_error(entries, Code::no_such_clock, "/system_clock_mhz");
  const auto design = design_of(entries + R"(, "pins": {"clk_sys": "GP27"})");
  EXPECT_EQ(find_pin(design, "clk_sys")->site, "D13");
  EXPECT_EQ(find_pin(design, "clk_osc"), nullptr);
}

TEST(Pins, AVoltageThatTheBankLacksIsAnErrorOnlyIfAskedFor) {
  expect_error(ulx3s_host + R"(, "input_voltage": 1.8)", Code::bank_voltage, "/input_voltage");
  expect_warning(ulx3s_host + R"(, "differential_clock": true)", Code::bank_voltage,
                 "/input_voltage");
}

TEST(Warnings, SayWhatWouldSurprise) {
  expect_warning(R"("control": "i2c")", Code::starts_dark, "/start_enabled");
  expect_warning(R"("board": "ulx3s-85f", "differential_clock": true)", Code::no_clock_pins,
                 "/differential_clock");
  expect_warning(R"("board": "ulx3s-85f", "deskew": 1)", Code::no_host_to_deskew, "/deskew");
  expect_warning(R"("board": "ulx3s-85f", "pins": {"de": "GP27"})", Code::pin_unused, "/pins/de");
  EXPECT_THAT(try_to_plan(R"("control": "i2c", "start_enabled": true)").diagnostics.text(), "");
}

}  // namespace
}  // namespace tfpgen::plan
