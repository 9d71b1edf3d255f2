#include <gmock/gmock.h>

#include "helpers/edids.hpp"
#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "plan/pins.hpp"

namespace tfpgen::plan {
namespace {

const std::string ulx3s_receiver = R"("part": "tfp201", "board": "ulx3s-85f")";

std::string complaints_about(const std::string& entries) {
  return test::try_to_plan(entries).diagnostics.text();
}

std::vector<std::string> offered_for(const std::string& mode) {
  std::vector<std::string> names;
  for (const auto& one :
       test::design_of(ulx3s_receiver + R"(, "mode": ")" + mode + "\"").edid_modes) {
    names.push_back(one.name);
  }
  return names;
}

TEST(Receiver, SaysWhyABoardCannotReceive) {
  EXPECT_THAT(complaints_about(R"("part": "tfp201", "board": "hx8k-breakout")"),
              testing::HasSubstr("/board: error[cannot-receive]: hx8k-breakout cannot receive DVI: "
                                 "an iCE40 has no input delay cells"));
  EXPECT_THAT(complaints_about(R"("part": "tfp201", "board": "icepi-zero")"),
              testing::HasSubstr("icepi-zero cannot receive DVI: its board file has no DVI input"));
  EXPECT_THAT(complaints_about(ulx3s_receiver + R"(, "mode": "1080p60")"),
              testing::HasSubstr("[needs-overclock]"));
}

TEST(Receiver, TakesThePmodsPins) {
  const auto design = test::design_of(ulx3s_receiver + R"(, "pins": {"scl": "GP7"})");
  std::vector<std::string> sites;
  for (const char* signal : {"rx_p[0]", "rx_p[1]", "rx_p[2]", "rx_p[3]", "ddc_sda", "ddc_scl"}) {
    sites.push_back(find_pin(design, signal)->site);
  }
  EXPECT_THAT(sites, testing::ElementsAre("A2", "C4", "F4", "G3", "A4", "A6"));
  EXPECT_EQ(find_pin(test::design_of(ulx3s_receiver + R"(, "edid": false)"), "ddc_sda"), nullptr);
}

TEST(Receiver, PinsMustSuffice) {
  EXPECT_THAT(complaints_about(ulx3s_receiver + R"(, "pixels_per_clock": 2)"),
              testing::HasSubstr("error[too-few-pins]"));
  EXPECT_THAT(complaints_about(ulx3s_receiver + R"(, "control": "pins")"),
              testing::HasSubstr("warning[no-odd-pixels]"));
  EXPECT_THAT(complaints_about(ulx3s_receiver + R"(, "pins": {"odck": "GN12"})"),
              testing::HasSubstr("pin F3 is used by both rx_p[3] and odck"));
}

TEST(Receiver, OffersOnlyModesThatItFollowsAndClosesTimingFor) {
  EXPECT_THAT(offered_for("640x480"),
              testing::ElementsAre("640x480@60", "720x480@60", "720x576@50"));
  EXPECT_THAT(offered_for("800x600"),
              testing::ElementsAre("800x600@60", "720x480@60", "720x576@50"));
  const auto design = test::design_of(ulx3s_receiver);
  EXPECT_EQ(design.clocks[0].rate.in_mhz(), 27);
  EXPECT_EQ(design.clocks[1].rate.in_mhz(), 135);
  EXPECT_THAT(complaints_about(ulx3s_receiver + R"(, "mode": "25 64 72 80 96 8 72 74 80")"),
              testing::HasSubstr("[mode-exceeds-edid]"));
}

TEST(Receiver, NamesTheRatingsOfItsOwnCells) {
  EXPECT_THAT(test::design_of(ulx3s_receiver + R"(, "mode": "1024x768")").beyond_ratings,
              testing::ElementsAre("primary clock: 355 MHz, rated 257 MHz",  // for 1280x800@60rb
                                   "IDDRX1F: 355 MHz, rated 250 MHz"));
  EXPECT_THAT(
      test::design_of(ulx3s_receiver + R"(, "mode": "1024x768", "edid": false)").beyond_ratings,
      testing::Contains("IDDRX1F: 325 MHz, rated 250 MHz"));
  EXPECT_THAT(
      test::design_of(ulx3s_receiver + R"(, "mode": "800x600", "sink": "repeater")").beyond_ratings,
      testing::ElementsAre("LVCMOS33 output: 200 MHz, rated 150 MHz"));
}

TEST(ReceiverPlan, AGivenEdidMustFitTheDesign) {
  const test::Workspace folder;
  const auto said = [](const std::string& entries) {
    return test::try_to_plan(ulx3s_receiver + ", " + entries).diagnostics.text();
  };
  const auto serving = [&](const std::string& edid) {
    return R"("edid": ")" + folder.write("e", edid).string() + '"';
  };
  using testing::HasSubstr;
  EXPECT_EQ(test::design_of(ulx3s_receiver + ", " + serving(test::panel_edid())).config.mode.name,
            "800x480@61");
  EXPECT_THAT(
      said(R"("mode": "720p", )" + serving(test::television_edid())),
      testing::AllOf(HasSubstr("warning[hdmi-link]"),
                     HasSubstr("warning[clock-out-of-reach]: the EDID lists 1920x1080@60")));
  std::string colours = test::television_edid();
  const auto takes_hdmi = [&] {
    return said(R"("link": "hdmi", "mode": "720p", )" + serving(test::with_checksums(colours)));
  };
  colours[131] = 0x40;
  EXPECT_THAT(takes_hdmi(), testing::Not(HasSubstr("hdmi-link")));
  colours[131] = 0x60;
  EXPECT_THAT(takes_hdmi(), HasSubstr("warning[hdmi-link]: this EDID offers YCbCr"));
  std::string longer = test::television_edid();
  longer[126] = 2;
  longer = test::with_checksums(longer + longer.substr(128));
  EXPECT_THAT(said(R"("mode": "720p", )" + serving(longer)), HasSubstr("this EDID has 384 bytes"));
  EXPECT_THAT(said(R"("edid": ["vga"], "mode": "480p")"), HasSubstr("error[mode-not-listed]"));
  EXPECT_THAT(said(R"("edid": ["vga", "720p"])"),
              HasSubstr("error[clock-out-of-reach]: the EDID lists 1280x720@60"));
  EXPECT_THAT(said(R"("edid": ["vga", "480p", "576p", "640x480@75", "640x400"])"),
              HasSubstr("no room for 640x400@85"));
}

}  // namespace
}  // namespace tfpgen::plan
