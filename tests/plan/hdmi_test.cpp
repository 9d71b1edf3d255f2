// What a config with an HDMI link comes to, and what it refuses.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "helpers/planning.hpp"
#include "plan/pins.hpp"

namespace tfpgen::plan {
namespace {

using test::design_of;
using test::try_to_plan;
using testing::HasSubstr;

std::string parameter_of(const std::string& entries, const std::string& role,
                         const std::string& name) {
  for (const ModuleFile& file : design_of(entries).modules) {
    if (file.module.role == role) return file.module.parameters.at(name);
  }
  return "no such module";
}

// 25.2 MHz and 800 clocks a line, so that 48 kHz needs two packets in each.
std::string line_of(int blanking, int back_porch = 8) {
  return fmt::format(R"("mode": "25.2 {0} {0} {1} 800 480 490 492 525")", 800 - blanking,
                     800 - back_porch);
}

TEST(HdmiPlan, DviHasNoneOfIt) {
  const auto design = design_of(R"("board": "ulx3s-85f", "audio": false)");
  EXPECT_EQ(chip::find_port(design.wrapper_ports, "audio_tick"), nullptr);
  EXPECT_EQ(find_pin(design, "monitor_scl"), nullptr);
  EXPECT_EQ(parameter_of("", "hdmi_encoder", "LIMITED"), "no such module");
}

TEST(HdmiPlan, TooLittleBlankingSaysHowMuchIsNeeded) {
  const auto said = [](const std::string& entries) {
    return try_to_plan(entries).diagnostics.text();
  };
  EXPECT_THAT(said(R"("link": "hdmi", )" + line_of(61)),
              HasSubstr("has 61 clocks of blanking in a line, and HDMI needs 62"));
  EXPECT_THAT(said(R"("audio": true, )" + line_of(93)), HasSubstr("48000 Hz needs 94"));
  EXPECT_THAT(said(R"("link": "hdmi", )" + line_of(160, 2)), HasSubstr("back porch of 2"));
  EXPECT_THAT(said(R"("audio": true, "mode": "25.2 2000 2100 2200 2400 200 202 204 210")"),
              HasSubstr("too long"));
  EXPECT_TRUE(try_to_plan(R"("link": "hdmi", )" + line_of(62, 3)).design);
  EXPECT_TRUE(try_to_plan(R"("audio": true, )" + line_of(94)).design);
}

TEST(HdmiPlan, VeryShortFieldsNeedRoomForTheirInfoFrames) {
  const std::string line = R"("audio": {"rate": 44100}, "mode": "25.175 472 473 474 534 )";
  EXPECT_TRUE(try_to_plan(line + R"(480 490 492 525")").design);
  EXPECT_THAT(try_to_plan(line + R"(20 21 22 23")").diagnostics.text(), HasSubstr("needs 94"));
}

TEST(HdmiPlan, EveryStandardModeHasRoomForSound) {
  for (const config::Mode& mode : config::built_in_modes()) {
    const auto planned = try_to_plan(fmt::format(R"("audio": true, "mode": "{}")", mode.name));
    EXPECT_TRUE(planned.design) << planned.diagnostics.text();
  }
}

TEST(HdmiPlan, KeysThatCannotHoldAreRefusedAtTheirPlace) {
  struct Row {
    const char* entries;
    Code code;
    const char* pointer;
  };
  for (const auto& [entries, code, pointer] : std::vector<Row>{
           {R"("link": "dvi", "audio": true)", Code::conflict, "/link"},
           {R"("rgb_range": "limited")", Code::conflict, "/rgb_range"},
           {R"("audio": {"rate": 96000})", Code::unknown_value, "/audio/rate"},
           {R"("board": "icebreaker", "audio": {"input": "i2s"})", Code::conflict, "/audio/input"},
           {R"("board": "icebreaker", "link": "auto")", Code::no_ddc, "/link"},
           {R"("board": "icebreaker-dvi12", "audio": true)", Code::not_applicable, "/audio"},
           {R"("part": "tfp201", "audio": true)", Code::not_applicable, "/audio"}}) {
    const auto planned = try_to_plan(entries);
    EXPECT_FALSE(planned.design) << entries;
    ASSERT_EQ(planned.diagnostics.all().size(), 1) << planned.diagnostics.text();
    EXPECT_EQ(planned.diagnostics.all()[0].code, code) << entries;
    EXPECT_EQ(planned.diagnostics.all()[0].pointer, pointer) << entries;
  }
}

TEST(HdmiPlan, TheRangeIsNamedOnlyWhereItIsNotTheModes) {
  for (const auto& [mode, range, limited, named] : {std::tuple{"640x480@60", "auto", "0", "0"},
                                                    {"640x480@60", "limited", "1", "1"},
                                                    {"800x600@60", "auto", "0", "0"},
                                                    {"1280x720@60", "auto", "1", "0"},
                                                    {"1280x720@60", "limited", "1", "0"},
                                                    {"1280x720@60", "full", "0", "2"}}) {
    const auto entries =
        fmt::format(R"("link": "hdmi", "mode": "{}", "rgb_range": "{}")", mode, range);
    EXPECT_EQ(parameter_of(entries, "hdmi_encoder", "LIMITED"), limited) << entries;
    EXPECT_EQ(parameter_of(entries, "info_frames", "RANGE"), named) << entries;
  }
}

TEST(HdmiPlan, SamplesAreTimedByThePllsRealRate) {
  // 25.2 MHz in place of the mode's 25.175, which would be 25175 clocks for 48 samples.
  const std::string entries = R"("board": "icebreaker", "audio": true)";
  EXPECT_EQ(parameter_of(entries, "audio_clock", "TICKS"), "1");
  EXPECT_EQ(parameter_of(entries, "audio_clock", "CLOCKS"), "525");
}

TEST(HdmiPlan, TheEdidIsPolledOnlyWithoutHotPlug) {
  const std::string icepi = R"("board": "icepi-zero", "link": "auto")";
  EXPECT_EQ(find_pin(design_of(icepi), "monitor_present")->site, "L14");
  EXPECT_EQ(parameter_of(icepi, "edid_reader", "HAS_HOT_PLUG"), "1");
  EXPECT_EQ(parameter_of(R"("board": "ulx3s-85f", "link": "auto")", "edid_reader", "HAS_HOT_PLUG"),
            "0");
}

TEST(HdmiPlan, SaysWhatWillNotWorkAsMeant) {
  EXPECT_THAT(try_to_plan(R"("audio": 48000)").diagnostics.text(), HasSubstr("or an object"));
  EXPECT_THAT(try_to_plan(R"("audio": true, "hdcp_stub": true)").diagnostics.text(),
              HasSubstr("can serve only DVI"));
  EXPECT_EQ(try_to_plan(R"("audio": true, "part": "tfp510")").diagnostics.text(), "");
}

TEST(HdmiPlan, AHostIsToldHowToGiveSound) {
  const std::string host = R"("board": "ulx3s-85f", "source": "pins", "audio": )";
  EXPECT_THAT(try_to_plan(host + "true").diagnostics.text(), HasSubstr("sends silence"));
  EXPECT_NE(find_pin(design_of(host + R"({"input": "i2s"})"), "i2s_sd"), nullptr);
}

}  // namespace
}  // namespace tfpgen::plan
