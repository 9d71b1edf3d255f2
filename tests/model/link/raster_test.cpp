#include "model/link/raster.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "model/fixtures.hpp"

namespace tfpgen::model::test {
namespace {

TEST(Raster, StartsInTheFrontPorchAndMovesVsyncWithHsync) {
  const std::vector<Video> video = card_video(vga, 1);
  EXPECT_EQ(video[0], (Video{.hsync = false, .vsync = true}));
  EXPECT_TRUE(video[96].hsync);
  EXPECT_EQ(video[7999], (Video{.hsync = true, .vsync = true}));
  EXPECT_EQ(video[8000], (Video{.hsync = false, .vsync = false}));
  EXPECT_EQ(std::find_if(video.begin(), video.end(), [](const Video& clock) { return clock.de; }) -
                video.begin(),
            45 * 800 + 144);
}

TEST(Raster, TestCard) {
  struct Sample {
    int x;
    int y;
    std::uint32_t rgb;
  };
  for (const auto& [x, y, rgb] : std::vector<Sample>{{0, 300, 0xFFFFFF},
                                                     {639, 300, 0xFFFFFF},
                                                     {300, 0, 0xFFFFFF},
                                                     {300, 479, 0xFFFFFF},
                                                     {1, 9, 0},
                                                     {638, 300, 0},
                                                     {300, 1, 0},
                                                     {300, 478, 0},
                                                     {79, 2, 0xFFFFFF},
                                                     {80, 2, 0xFFFF00},
                                                     {160, 9, 0x00FFFF},
                                                     {240, 9, 0x00FF00},
                                                     {320, 9, 0xFF00FF},
                                                     {400, 9, 0xFF0000},
                                                     {559, 239, 0x0000FF},
                                                     {560, 239, 0},
                                                     {637, 240, 0xFD0000},
                                                     {320, 300, 0x007F00},
                                                     {320, 419, 0x00007F},
                                                     {320, 420, 0x7F7F7F}}) {
    EXPECT_EQ(test_card(x, y, 640, 480), rgb) << x << "," << y;
  }
}

}  // namespace
}  // namespace tfpgen::model::test
