#include <gmock/gmock.h>

#include <functional>

#include "model/link/monitor.hpp"

namespace tfpgen::model::test {
namespace {

constexpr Timing tiny_fields{{8, 2, 4, 6}, {4, 1, 2, 1}, true};

// Each pixel is its row's number. `change` may spoil a clock.
Monitor watch_fields(RasterWalker at, int clocks,
                     const std::function<void(const RasterWalker&, Video&)>& change = {}) {
  Monitor monitor(VsyncPhase::with_hsync, true);
  LinkEncoder encoder;
  for (int clock = 0; clock < clocks; ++clock, at.advance()) {
    Video video = at.video(static_cast<std::uint32_t>(at.y()));
    if (change) change(at, video);
    monitor.push(encoder.encode(video));
  }
  return monitor;
}

TEST(Interlace, The480iRasterHasTheStandardsLineNumbers) {
  // CEA-861 numbers the line of the first VSYNC 4.
  constexpr Timing timing_480i{{1440, 38, 124, 114}, {480, 4, 3, 15}, true};
  EXPECT_EQ(timing_480i.lines(), 525);
  EXPECT_LT(timing_480i.row(21 - 4), 0);
  EXPECT_EQ(timing_480i.row(22 - 4), 0);
  EXPECT_EQ(timing_480i.row(261 - 4), 478);
  EXPECT_LT(timing_480i.row(284 - 4), 0);
  EXPECT_EQ(timing_480i.row(285 - 4), 1);
  EXPECT_EQ(timing_480i.row(524 - 4), 479);
  EXPECT_TRUE(timing_480i.vsync(857, 266 - 4));
  EXPECT_FALSE(timing_480i.vsync(858, 266 - 4));
  EXPECT_FALSE(timing_480i.vsync(857, 269 - 4));
  EXPECT_TRUE(timing_480i.vsync(858, 269 - 4));
}

TEST(Interlace, AMonitorMeasuresAndWeavesWhereverItJoins) {
  for (int line = 0; line < tiny_fields.lines(); ++line) {
    const Monitor monitor =
        watch_fields(RasterWalker(tiny_fields, 0, line), 3 * tiny_fields.clocks_per_frame());
    EXPECT_EQ(monitor.fault(), std::nullopt) << line;
    EXPECT_EQ(monitor.timing(), tiny_fields) << line;
    ASSERT_EQ(monitor.frame().pixels.size(), 32U) << line;
    for (unsigned at = 0; at < 32; ++at) EXPECT_EQ(monitor.frame().pixels[at], at / 8) << line;
  }
}

TEST(Interlace, OneFieldIsNoTimingAndUnequalFieldsAreAFault) {
  EXPECT_EQ(watch_fields(RasterWalker(tiny_fields), tiny_fields.clocks_per_frame()).timing(),
            std::nullopt);
  const Monitor monitor = watch_fields(
      RasterWalker(tiny_fields), 2 * tiny_fields.clocks_per_frame(),
      [](const RasterWalker& at, Video& video) { video.de = video.de && at.y() != 3; });
  EXPECT_THAT(monitor.fault().value(), testing::HasSubstr("from field to field"));
}

}  // namespace
}  // namespace tfpgen::model::test
