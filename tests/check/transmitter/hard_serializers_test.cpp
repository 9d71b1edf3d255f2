// Designs for a Tang Nano, whose lanes come from hard serializers.
#include <gmock/gmock.h>

#include "check/generated.hpp"

namespace tfpgen::test {
namespace {

using testing::HasSubstr;

const std::string nano = R"("board": "tang-nano-9k", )";

TEST(HardSerializers, PassAtEveryLoadPhaseWithinTheStatedLatency) {
  for (const bool has_host : {false, true}) {
    Generated design(nano + (has_host ? R"("source": "pins", )" : "") + small_mode());
    const int stated = design.design.latency +
                       family::family_of(*design.design.config.board).pad_latency(has_host);
    for (design.options.seed = 1; design.options.seed <= 8; ++design.options.seed) {
      const check::Result result = design.check();
      ASSERT_EQ(result.mismatch.value_or("passed"), "passed") << design.options.seed;
      // The probe has a symbol only when its last bit has come, and the next edge after that.
      EXPECT_LE(result.runs.front().latency, stated + 2) << design.options.seed;
    }
  }
}

TEST(HardSerializers, ThatLeaveResetWhileTheirClockRunsFail) {
  Generated design(nano + small_mode());
  design.edit("gearing", R"(\.CE\(stop\))", ".CE(1'b0)");
  EXPECT_THAT(design.verdict(), HasSubstr("leaves reset while its fast clock runs"));
}

TEST(HardSerializers, MustRestWhilePoweredDown) {
  Generated design(nano + small_mode());
  design.edit("tx", "tx_enable && ready", "ready");
  EXPECT_THAT(design.verdict(),
              HasSubstr("the pads are driven although the transmitter is powered"));
}

TEST(HardSerializers, FollowAHostFrom25To120MegahertzOnlyBySwitchingTheDivider) {
  Generated design(R"("board": "tang-nano-20k", "source": "pins", "bus_width": 12,
                      "control": "i2c", "clock_band": "wide", )" +
                   small_mode());
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs.front().summary, HasSubstr("from 25 to 120 MHz and back through 55"));
  design.edit("pll", R"(5'b11111, upper)", "5'b11111, 1'b0");
  EXPECT_THAT(design.verdict(), HasSubstr("its VCO would run at 2400 MHz"));
}

TEST(HardSerializers, TakeAHostThatReadsCfgAndATfp420) {
  for (const char* entries : {R"("source": "pins", "control": "i2c", "host_format": "rgb666", )",
                              R"("part": "tfp420", "source": "pins", )"})
    EXPECT_EQ(Generated(nano + entries + small_mode()).verdict(), "passed") << entries;
}

}  // namespace
}  // namespace tfpgen::test
