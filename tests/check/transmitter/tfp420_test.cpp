// The TFP420, end to end.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "check/generated.hpp"
#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/transmitter/picture.hpp"

namespace tfpgen::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// In levels, over all channels. A doubled pixel is held against its original twice.
double mean_error(const image::Image& frame, const image::Image& original) {
  const std::size_t clocks = frame.pixels.size() / original.pixels.size();
  double sum = 0;
  for (std::size_t at = 0; at < frame.pixels.size(); ++at) {
    for (const int shift : {0, 8, 16}) {
      sum += std::abs(static_cast<int>(frame.pixels[at] >> shift & 255) -
                      static_cast<int>(original.pixels[at / clocks] >> shift & 255));
    }
  }
  return sum / 3 / static_cast<double>(frame.pixels.size());
}

// The 14 cores have the same Verilog, so it is compiled once.
TEST(Tfp420, APhotographGoesThroughEachFormat) {
  for (int code = 0; code < 14; ++code) {
    SCOPED_TRACE(code);
    const std::string mode = code == 13                ? R"("mode": "576i")"
                             : code == 12 || code == 8 ? R"("mode": "480i")"
                                                       : small_mode();
    const Generated core(fmt::format(R"("part": "tfp420", "input_format": {}, {})", code, mode));
    const auto [width, height] = check::picture_size(core.design.config);
    const image::Image photo = photograph(width, height);
    check::tx::Bench bench(core.setup(check::Role::core));
    check::Screen screen;
    check::tx::show_picture(bench, photo, nullptr, screen);

    const image::Image frame = core.frame({.files = screen.frames});
    ASSERT_EQ(frame.width, core.design.config.mode.horizontal.active);
    ASSERT_EQ(frame.height, height);
    EXPECT_EQ(screen.measured.value().name, core.design.config.mode.name);
    // 4:2:2 cannot follow the photograph's grain, which is up to 9 levels in each channel.
    EXPECT_LE(mean_error(frame, photo), code < 4 ? 0 : code < 8 ? 0.6 : 9);
  }
}

TEST(Tfp420, TheSmallCoreAndAFixedAddressPass) {
  const Generated core(small_mode() +
                       R"(, "part": "tfp420", "ycrcb": false, "i2c_address_strap": 1)");
  const check::Result result = core.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs[0].summary, HasSubstr("4 formats"));
}

TEST(Tfp420, AScriptReadsTheChipAndAWrongFormatIsExplained) {
  Generated core(small_mode() + R"(, "part": "tfp420", "input_format": 10)");
  core.use_script("i2ctransfer -y 1 w1@0x20 0x00 r6\ni2ctransfer -y 1 w1@0x20 0x3a r8\n");
  const check::Result result = core.check();
  EXPECT_THAT(result.i2c_reads, ElementsAre("0x4c 0x01 0x22 0x64 0x01 0x00",
                                            "0x00 0x10 0x00 0x03 0x03 0x00 0x00 0x80"));
  EXPECT_THAT(result.mismatch.value(), HasSubstr("i2cset -y 1 0x20 0x3a 0x0a"));
  core.use_script("i2cset -y 1 0x20 0x3a 0x0a\n");
  EXPECT_EQ(core.verdict(), "passed");
}

TEST(Tfp420, PlantedFaultsAreCaught) {
  const auto verdict_with = [](const char* role, const char* right, const char* wrong) {
    Generated core(small_mode() + R"(, "part": "tfp420")");
    core.edit(role, right, wrong);
    return core.verdict();
  };
  EXPECT_THAT(verdict_with("embedded_syncs", "HALF_525 = 858", "HALF_525 = 857"),
              HasSubstr("while: sending format 12"));
  EXPECT_THAT(verdict_with("dvo_chip", "DEBOUNCE_US = 250", "DEBOUNCE_US = 200"),
              ContainsRegex("int0_low is 1 .*plugging"));
  EXPECT_THAT(verdict_with("dvo_chip", "\\^control", "|control"),
              HasSubstr("HS or VS does not follow"));
}

TEST(Tfp420, AHostsSkewIsMendedByClkCtrl) {
  for (const char* board : {"hx8k-breakout", "ulx3s-85f"}) {
    Generated design(
        fmt::format(R"({}, "part": "tfp420", "ycrcb": false, "board": "{}", "source": "pins")",
                    small_mode(), board));
    const auto show = [&](const std::string& text) {
      check::Setup setup = design.setup(check::Role::top);
      setup.host_skew_ps = 1000;
      check::tx::Bench bench(setup);
      check::Screen screen;
      const check::tx::Script script{model::parse_i2c_script(text).transactions};
      check::tx::show_picture(bench, photograph(64, 24), &script, screen);
    };
    EXPECT_THROW(show("i2cset -y 1 0x20 0x3b 0x10\n"), check::Mismatch) << board;
    EXPECT_NO_THROW(show("i2cset -y 1 0x20 0x3b 0x1e\n")) << board;
  }
}

}  // namespace
}  // namespace tfpgen::test
