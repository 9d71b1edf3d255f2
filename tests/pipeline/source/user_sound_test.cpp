// A user's sound, as the checker's sink hears it.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"

namespace tfpgen::test {
namespace {

// One side of audio.wav.
std::vector<int> heard_on(const Workspace& folder, std::size_t side) {
  const std::string wav = folder.read("out/dvi/audio.wav");
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(wav.at(at)); };
  std::vector<int> samples;
  for (std::size_t at = 44 + 3 * side; at < wav.size(); at += 6)
    samples.push_back(((byte(at) | byte(at + 1) << 8 | byte(at + 2) << 16) ^ 0x800000) - 0x800000);
  return samples;
}

// Of a steady tone, from its first and last rise through a level just above silence.
double pitch_of(const std::vector<int>& samples) {
  constexpr int level = 1 << 19;
  std::vector<double> rises;
  for (int at = 1; at < std::ssize(samples); ++at) {
    if (samples[at - 1] < level && samples[at] >= level) rises.push_back(at);
  }
  if (rises.size() < 2) return 0;
  return 48000 * static_cast<double>(rises.size() - 1) / (rises.back() - rises.front());
}

TEST(Examples, MelodyPlaysItsFirstNote) {
  const Workspace folder;
  copy_example("melody", folder);
  const Outcome outcome = folder.tfpgen({"check", "melody.json"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, testing::Not(testing::HasSubstr("warning")));
  EXPECT_NEAR(pitch_of(heard_on(folder, 0)), 440, 2);
  EXPECT_NEAR(pitch_of(heard_on(folder, 1)), 220, 2);
  EXPECT_NEAR(std::ranges::max(heard_on(folder, 0)), 8191 << 8, 300 << 8);
}

// Checks an unsigned sawtooth, from a design whose lines are `line` clocks long.
Outcome check_sawtooth(int line) {
  const Workspace folder;
  folder.write("saw.v", R"(
    module saw #(parameter LINE = 800) (input clk, audio_tick, output [2:0] rgb,
                                        output de, hsync, vsync, output [7:0] level);
      reg [9:0] x = 0;
      reg [4:0] y = 0;
      reg [3:0] phase = 0;
      always @(posedge clk) x <= x == LINE - 1 ? 0 : x + 1;
      always @(posedge clk) if (x == LINE - 1) y <= y + 1;
      always @(posedge clk) if (audio_tick) phase <= phase + 1;
      assign de = x < 706 && y < 26, hsync = x < 720 || x >= 780, vsync = y != 28;
      assign rgb = x ^ y, level = 120 + phase;
    endmodule)");
  folder.write("c.json", R"({"audio": true, "mode": "25.175 706 720 780 800 26 28 29 32",
    "source": {"files": "saw.v", "top": "saw", "timing": "loose", "ports": {"audio": "level"},
               "parameters": {"LINE": )" +
                             std::to_string(line) + "}}}");
  return folder.tfpgen({"check", "c.json"});
}

TEST(UserSounds, ThatAreUnsignedGetAWarning) {
  const Outcome outcome = check_sawtooth(800);
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.err, testing::HasSubstr("warning[odd-audio]"));
}

TEST(UserSounds, ThatALooseTimingHasNoRoomForFailWithTheCause) {
  const Outcome outcome = check_sawtooth(792);
  EXPECT_EQ(outcome.status, 1) << outcome.log;
  EXPECT_THAT(outcome.err, testing::HasSubstr("has 86 clocks of blanking in a line, and HDMI with "
                                              "sound at 48000 Hz needs 94"));
}

TEST(UserSounds, CrossWholeFromAnotherClock) {
  const Workspace folder;
  folder.write("synth.v", R"(
    module synth(input clk, slow, next, input [9:0] x, y, output [2:0] rgb,
                 output reg [31:0] audio_left = 0, output pwm);
      reg [12:0] count = 0;
      always @(posedge slow) count <= count + 1;
      always @(posedge slow) if (next) audio_left <= audio_left + 32'h00123400;
      assign pwm = count[7:0] < (count[12] ? 192 : 64), rgb = x ^ y;
    endmodule)");
  folder.write("c.json", R"({"audio": true, "source": {"files": "synth.v", "top": "synth",
    "latency": 0, "clocks": {"slow": 8.192},
    "ports": {"audio_right": "pwm", "audio_tick": "next", "audio_clk": "slow"}}})");
  const Outcome outcome = folder.tfpgen({"check", "c.json"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  const auto ramp = heard_on(folder, 0);
  ASSERT_GT(ramp.size(), 700U);
  for (std::size_t at = 1; at < ramp.size(); ++at)
    ASSERT_EQ((ramp[at] - ramp[at - 1]) & 0xFFFFFF, 0x1234) << at;
  const auto square = heard_on(folder, 1);
  EXPECT_NEAR(pitch_of({square.end() - 300, square.end()}), 1000, 5);
}

}  // namespace
}  // namespace tfpgen::test
