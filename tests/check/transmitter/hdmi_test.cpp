// A transmitter with an HDMI link passes, and faults planted in it are caught.
#include <gmock/gmock.h>

#include "check/planted.hpp"
#include "check/wav.hpp"
#include "model/i2c/ddc_monitor.hpp"

namespace tfpgen::test {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;

std::string file_of(const check::Result& result, const std::string& name) {
  const auto file = std::ranges::find(result.files, name, &File::path);
  return file == result.files.end() ? "" : file->content;
}

TEST(HdmiCore, HasEachSampleAndPeriodJudged) {
  Generated core(small_hdmi_mode() + R"(, "audio": true)");
  const std::vector<Fault> faults{
      {{{"audio_left", "audio_right"}, {"audio_right", "audio_left"}},
       "left and right are swapped"},
      {{{"audio_left", "audio_left ^ 24'h800000"}, {"audio_right", "audio_right ^ 24'h800000"}},
       "offset binary"},
      {{{"audio_right", "audio_right & ~24'd1"}}, "the sound is not what went in"},
      {{{"audio_left", "left_before"}}, "the sound is not what went in"},
      {{{"audio_left", "24'd0"}, {"audio_right", "24'd0"}}, "the sound is not what went in"},
      {{{"audio_left", "ticks == 300 ? taken[47:24] : audio_left"},
        {"audio_right", "ticks == 300 ? taken[23:0] : audio_right"}},
       "one is repeated"},
      {{{"audio_tick", "audio_tick_good && ticks != 40"}}, "audio_tick takes .* 48000 Hz needs"},
      {{{"tmds1", "tmds2_good == 10'h354 && tmds1_good == 10'h0AB ? 10'h354 : tmds1_good"}},
       "preamble"},
      {{{"tmds2", "tmds1_good == 10'h354 && !ctl_a_dk[1] ? 10'h0AB : tmds2_good"}},
       "lanes 1 and 2 must have 0x354"},
      {{{"tmds1", "in_island && ticks == 100 && tmds1_good == 10'h263 ? 10'h29C : tmds1_good"}},
       "ECC"},
      {{{"tmds0", "in_island && tmds0_good == 10'h139 ? 10'h2CC : tmds0_good"}},
       "lane 0 .blue.: expected 0x.*control token"}};
  expect_each_caught(core, faults, R"(
    reg [23:0] left_before = 0;
    reg [47:0] taken = 0;
    integer ticks = 0;
    reg in_island = 0;
    always @(posedge idck) begin
      left_before <= audio_left;
      if (audio_tick_good) begin
        taken <= {audio_left, audio_right};
        ticks <= ticks + 1;
      end
      if (tmds2_good == 10'h354) in_island <= 0;
      if (tmds1_good == 10'h0AB && tmds2_good == 10'h0AB) in_island <= 1;
    end
  )");
}

TEST(HdmiCore, ScalesToTheLimitedRangeAndSaysSo) {
  Generated core(small_hdmi_mode() + R"(, "link": "hdmi", "rgb_range": "limited")");
  const check::Result result = core.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs.front().summary, HasSubstr("all 1540 encoder cases"));
  EXPECT_TRUE(result.hdmi.value().limited_range);
  EXPECT_EQ(core.frame(result).pixels.front(), 0xFFFFFFU);
  EXPECT_EQ(file_of(result, check::audio_file), "");

  core.edit("info_frames", R"(RANGE += 1)", "RANGE = 0");
  EXPECT_THAT(core.verdict(), HasSubstr("comes to full range"));
}

TEST(HdmiCore, IslandsWithNothingToCarryAreCaught) {
  Generated core(small_hdmi_mode() + R"(, "audio": true)");
  core.edit("packet_source", R"(wanted <= \|waiting)", "wanted <= 1'b1");
  EXPECT_THAT(core.verdict(), HasSubstr("carries a null packet"));
}

// That is within the 1000 ppm that a sink bears.
TEST(HdmiCore, MayNotMiscountCtsByOneClock) {
  Generated core(small_hdmi_mode() + R"(, "audio": true)");
  core.edit("clock_packets", R"(period_ends \? 19'd1)", "period_ends ? 19'd2");
  EXPECT_THAT(core.verdict(), HasSubstr("N 6144 and CTS 25201, not 6144 and 25200.0"));
}

TEST(HdmiCore, TakesI2sInSlotsOfEachLength) {
  Generated core(small_hdmi_mode() + R"(, "audio": {"input": "i2s", "rate": 44100})");
  expect_each_caught(core,
                     {{{{"i2s_ws", "!i2s_ws"}}, "the sound is not what went in"},
                      {{{"i2s_sck", "1'b0"}}, "only 0 samples come|samples do not arrive"},
                      {{{"i2s_sd", "i2s_sd && bits < 24"}}, "the sound is not what went in"}},
                     R"(
    integer bits = 0;
    reg ws_before = 0;
    always @(posedge i2s_sck) begin
      ws_before <= i2s_ws;
      bits <= i2s_ws != ws_before ? 1 : bits + 1;
    end
  )");
}

TEST(HdmiCard, SoundsItsTones) {
  Generated board(small_hdmi_mode() + R"(, "audio": {"rate": 32000}, "board": "icebreaker")");
  const check::Result result = board.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_GT(file_of(result, check::audio_file).size(), 64U * 6);
  EXPECT_EQ(result.hdmi.value().audio.value().n, 4096);

  board.edit("top", R"(SHIFT\(3\))", "SHIFT(4)");
  EXPECT_THAT(board.verdict(), ContainsRegex("dvi_top: .*the sound is not what went in"));
}

TEST(HdmiSource, HasItsSamplesFollowedToTheLink) {
  Generated quick(small_hdmi_mode() + R"(, "audio": true,
                  "source": {"files": ["ramps.v"], "top": "ramps", "latency": 0})",
                  {{"ramps.v", R"(
module ramps(input clk, input [7:0] x, y, output [7:0] r, g, b,
             output reg [15:0] audio_left = 0, output reg [15:0] audio_right = 0);
  assign {r, g, b} = {x, y, x ^ y};
  always @(posedge clk) {audio_left, audio_right} <= {audio_left + 16'd3, audio_right - 16'd5};
endmodule
)"}});
  EXPECT_EQ(quick.verdict(), "passed");
  quick.edit("top", R"((\.deskew\(deskew\),\s*\.audio_left\(audio_left))", "$1 | 24'd1");
  EXPECT_THAT(quick.verdict(), HasSubstr("the sound is not what went in"));
}

TEST(HdmiSource, BelowTheRtlIsComparedAsFarAsBothRunsGo) {
  const std::vector<model::hdmi::Sample> samples{{1, 2}, {3, 4}, {5, 6}};
  const std::string wav = check::encode_wav(samples, 48000);
  EXPECT_EQ(check::first_difference(check::encode_wav(std::span(samples).first(2), 48000), wav),
            std::nullopt);
  const std::vector<model::hdmi::Sample> other{{1, 2}, {3, 5}};
  EXPECT_EQ(check::first_difference(check::encode_wav(other, 48000), wav), 1U);
}

TEST(AutoLink, FollowsTheEdidAndHotPlug) {
  Generated core(small_hdmi_mode() + R"(, "link": "auto", "audio": true, "rgb_range": "limited")");
  expect_each_caught(
      core,
      {{{{"monitor_present", "1'b1"}}, "while: unplugging the monitor"},
       {{{"monitor_scl_low", "monitor_scl_low_good && clocks % 64 > 8"}}, "over 100 kHz"},
       // It takes no notice of a stretched clock.
       {{{"monitor_scl", "!monitor_scl_low_good"}}, "DDC|EDID"}},
      "integer clocks = 0;\nalways @(posedge idck) clocks <= clocks + 1;\n");
}

TEST(AutoLink, MustHeedWhatAMonitorLacks) {
  Generated core(small_hdmi_mode() + R"(, "link": "auto", "audio": true)");
  core.edit("core", R"(\.sink_takes_audio\(sink_takes_audio\))", ".sink_takes_audio(1'b1)");
  EXPECT_THAT(core.verdict(), HasSubstr("must have no sound"));
}

TEST(HdmiCore, PassesWithFewPacketsToSpare) {
  Generated core(R"("audio": {"rate": 44100}, "mode": "25.175 472 473 474 534 160 161 162 163")");
  EXPECT_EQ(core.verdict(), "passed");
}

TEST(AutoLink, StaysDviForADviMonitor) {
  const std::vector<std::uint8_t> edid = model::dvi_edid();
  Generated core(small_hdmi_mode() + R"(, "link": "auto", "monitor": "dvi.bin")",
                 {{"dvi.bin", std::string(edid.begin(), edid.end())}});
  const check::Result result = core.check();
  EXPECT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs.front().summary,
              AllOf(HasSubstr("all 2304 encoder cases"), HasSubstr("as DVI for this monitor")));
  EXPECT_FALSE(result.hdmi);
}

TEST(AutoLink, MustNotWriteToTheEdid) {
  model::DdcMonitor monitor;
  monitor.serve(model::television_edid(), false);
  std::int64_t now_ns = 0;
  const auto set = [&](bool scl, bool sda) { monitor.see(now_ns += 50'000, scl, sda); };
  const auto send = [&](int byte) {
    for (int bit = 8; bit >= 0; --bit) {
      for (const bool scl : {false, true, false}) set(scl, (byte << 1 >> bit & 1) != 0);
    }
  };
  set(true, false);
  send(0xA0);
  send(0x80);
  EXPECT_EQ(monitor.fault(), std::nullopt);
  send(0x5A);
  EXPECT_EQ(monitor.fault(), "the design writes 0x5A to the EDID");
}

}  // namespace
}  // namespace tfpgen::test
