// The sound of a user's design, as far as planning goes.
#include <fmt/core.h>

#include "source/planning.hpp"

namespace tfpgen::plan {
namespace {

class UserSound : public UserDesignTest {
 protected:
  // The widths of audio, audio_left, audio_right and audio_tick, and the sound's clock; or the
  // fault.
  std::string fit(const std::string& ports, const std::string& entries = "",
                  const std::string& audio = R"(, "audio": true)") {
    plan(fmt::format("module demo(input clk, output hsync, vsync, r, g, b, {}); endmodule", ports),
         entries.empty() ? R"("timing": "exact")" : entries, R"("ulx3s-85f")" + audio);
    if (!design) return text();
    return fmt::format("{} {} {} {} {}", width("audio"), width("audio_left"), width("audio_right"),
                       width("audio_tick"), design->user->sound_clock);
  }
};

TEST_F(UserSound, IsFoundByNameOrByExpression) {
  EXPECT_EQ(fit("output audio"), "1 0 0 0 ");
  EXPECT_EQ(fit("output [31:0] audio_left, audio_right, audio, input audio_tick"), "0 32 32 1 ");
  EXPECT_EQ(fit("output [7:0] audio_left, level, input next",
                R"("ports": {"audio": "{~level[7], level[6:0]}", "audio_tick": "next"})"),
            "8 0 0 1 ");
  EXPECT_EQ(fit("output [1:0] pwm", R"("ports": {"audio_left": "pwm[1]", "audio_right": "0"})"),
            "0 1 1 0 ");
  EXPECT_EQ(fit("output [7:0] uo_out, uio_out", R"("preset": "tinytapeout")"), "1 0 0 0 ");
  EXPECT_EQ(design->user->ports.at("audio").value, "from_uio_out[7]");
}

TEST_F(UserSound, ThatIsMissingIsAnErrorThatSaysWhatToWrite) {
  EXPECT_THAT(fit("output other"), HasSubstr(R"(For no sound, write "audio": false)"));
  EXPECT_THAT(fit("output speaker"), HasSubstr(R"(put "audio": "speaker" in)"));
  EXPECT_THAT(fit("output audio_left, audio_r"), HasSubstr(R"(put "audio_right": "audio_r" in)"));
  EXPECT_THAT(fit("input audio"), HasSubstr("the sound must be an output"));
}

TEST_F(UserSound, IsLeftOpenUnlessTheConfigAsksForIt) {
  EXPECT_EQ(fit("output audio, input audio_tick", "", ""), "0 0 0 1 ");
  EXPECT_THAT(faults(), IsEmpty());
  EXPECT_EQ(fit("output audio, audio_tick", "", ""), "0 0 0 0 ");
  fit("output pwm", R"("ports": {"audio": "pwm"})", "");
  EXPECT_THAT(faults(), ElementsAre("/source/ports/audio: no-sound"));
  fit("output pwm", R"("ports": {"audio": "pwm"})", R"(, "audio": false)");
  EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(UserSound, NeedsItsClockNamedIfThereAreSeveral) {
  const auto with_clock = [&](const std::string& name, double mhz = 12.5) {
    return fit(
        "output audio, input synth",
        fmt::format(R"("clocks": {{"synth": {}}}, "ports": {{"audio_clk": {}}})", mhz, name));
  };
  EXPECT_THAT(with_clock("null"), HasSubstr(R"(put "audio_clk": "clk" or "synth" in)"));
  EXPECT_EQ(with_clock(R"("clk")"), "1 0 0 0 ");
  EXPECT_EQ(with_clock(R"("synth")"), "1 0 0 0 synth");
  EXPECT_THAT(with_clock(R"("audio")"), HasSubstr("none of the source's clocks"));
  EXPECT_THAT(with_clock(R"("synth")", 0.5), HasSubstr("needs 1 MHz or more"));
  EXPECT_EQ(fit("output audio", R"("clocks": {"clk": 50.4})"), "1 0 0 0 clk");
}

}  // namespace
}  // namespace tfpgen::plan
