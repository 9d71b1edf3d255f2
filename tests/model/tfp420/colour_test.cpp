#include "model/tfp420/colour.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace tfpgen::model::tfp420 {
namespace {

using testing::ElementsAre;

TEST(Tfp420Colour, BarsGoThroughBothRanges) {
  std::vector<std::uint32_t> coded;
  std::vector<std::uint32_t> shown;
  const auto convert = [&](Format format) {
    coded.clear();
    shown.clear();
    for (const std::uint32_t rgb :
         {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0x000000}) {
      coded.push_back(to_components(rgb, format));
      shown.push_back(to_rgb(coded.back(), format));
    }
  };
  convert({4, true});
  EXPECT_THAT(coded, ElementsAre(0x80EB80, 0x92D210, 0x10A9A6, 0x229036, 0xDE6BCA, 0xF0525A,
                                 0x6E29F0, 0x801080));
  EXPECT_THAT(shown, ElementsAre(0xFFFFFF, 0xFFFF00, 0x00FEFF, 0x00FE00, 0xFF01FF, 0xFF0100,
                                 0x0000FF, 0x000000));
  convert({4, false});
  EXPECT_THAT(coded, ElementsAre(0x80FF80, 0x95E200, 0x00B2AB, 0x15952B, 0xEB6AD5, 0xFF4D55,
                                 0x6B1DFF, 0x800080));
  EXPECT_THAT(shown, ElementsAre(0xFFFFFF, 0xFFFF00, 0x00FFFE, 0x00FF00, 0xFF00FF, 0xFF0101,
                                 0x0000FE, 0x000000));
}

TEST(Tfp420Colour, RgbIsOnlyStretchedAndClamped) {
  EXPECT_EQ(to_components(0x0180FE, {0, false}), 0x0180FEU);
  EXPECT_EQ(to_rgb(0x0180FE, {0, false}), 0x0180FEU);
  EXPECT_EQ(to_components(0x0080FF, {3, true}), 0x107EEBU);
  EXPECT_EQ(to_rgb(0x107EEB, {3, true}), 0x0080FFU);
  EXPECT_EQ(to_rgb(0x0F11EC, {3, true}), 0x0001FFU);
}

TEST(Tfp420Colour, EveryInputIsWithinOneLsbOfBt601) {
  for (const bool limited : {false, true}) {
    const Format format = {4, limited};
    const double luma_step = limited ? 255.0 / 219 : 1;
    const double chroma_step = limited ? 255.0 / 224 : 1;
    double worst = 0;
    for (int chroma = 0; chroma < 0x10000; ++chroma) {
      const int cr = chroma >> 8;
      const int cb = chroma & 0xFF;
      const double red = 1.402 * (cr - 128) * chroma_step;
      const double blue = 1.772 * (cb - 128) * chroma_step;
      const double above_luma[] = {blue, -(0.299 * red + 0.114 * blue) / 0.587, red};
      for (int y = 0; y < 256; ++y) {
        const double luma = (limited ? y - 16 : y) * luma_step;
        std::uint32_t rgb = to_rgb(cr << 16 | y << 8 | cb, format);
        // No library calls, which are slow without optimization.
        for (const double difference : above_luma) {
          double exact = luma + difference;
          if (exact < 0) exact = 0;
          if (exact > 255) exact = 255;
          const double error = exact - (rgb & 0xFF);
          if (error > worst) worst = error;
          if (-error > worst) worst = -error;
          rgb >>= 8;
        }
      }
    }
    RecordProperty(limited ? "worst_limited" : "worst_full", std::to_string(worst));
    EXPECT_LT(worst, 1.0) << "limited " << limited;
  }
}

}  // namespace
}  // namespace tfpgen::model::tfp420
