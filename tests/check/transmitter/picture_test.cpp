// Sound designs, end to end.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "check/reference.hpp"
#include "check/transmitter/steps.hpp"
#include "support/failure.hpp"

namespace tfpgen::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Picture, TheDefaultCoreShowsTheTestCardInItsMode) {
  const Generated core("");
  const check::Result result = core.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  ASSERT_EQ(result.runs.size(), 1U);
  EXPECT_EQ(result.runs[0].module, "dvi_core");
  EXPECT_THAT(result.runs[0].summary, HasSubstr("all 2304 encoder cases"));
  EXPECT_GT(result.runs[0].symbols_compared, 3U * 800 * 525);

  const config::Mode measured = result.measured.value();
  EXPECT_EQ(measured.name, "640x480@60");
  EXPECT_EQ(measured.horizontal.total(), 800);
  EXPECT_EQ(measured.vertical.front, 10);
  EXPECT_FALSE(measured.horizontal.sync_positive || measured.vertical.sync_positive);

  const image::Image frame = core.frame(result);
  ASSERT_EQ(frame.pixels.size(), 640U * 480);
  EXPECT_EQ(frame.pixels.front(), 0xFFFFFFU);
  EXPECT_EQ(frame.pixels.back(), 0xFFFFFFU);
  EXPECT_EQ(frame.pixels[640 + 1], 0x000000U);
  EXPECT_EQ(frame.pixels[100 * 640 + 440], 0xFF0000U);
}

class Formats : public ::testing::TestWithParam<std::tuple<const char*, int, const char*>> {};

TEST_P(Formats, CarryAPhotographBitForBit) {
  const auto& [board, width, edge] = GetParam();
  Generated design(fmt::format(R"({}, "board": "{}", "bus_width": {}, "edge": "{}")", small_mode(),
                               board, width, edge));
  const image::Image photo = photograph(64, 24);
  design.use_image(photo);
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_EQ(design.frame(result), photo);
  ASSERT_EQ(result.runs.size(), 2U);
  EXPECT_EQ(result.runs[1].module, "dvi_top");
  EXPECT_GE(result.runs[1].symbols_compared, 3U * 92 * 31);
  EXPECT_NEAR(result.measured.value().pixel_clock.in_mhz(), design.design.pixel_clock().in_mhz(),
              1e-4);
}

INSTANTIATE_TEST_SUITE_P(Each, Formats,
                         ::testing::Combine(::testing::Values("icebreaker", "ulx3s-85f"),
                                            ::testing::Values(24, 12),
                                            ::testing::Values("rising", "falling")));

TEST(Picture, ADeGeneratorNeedsNoDeWire) {
  Generated design(small_mode() + R"(, "board": "icebreaker", "de_generator": true)");
  design.options.frames = 3;
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_GE(result.runs[1].symbols_compared, 3U * 3 * 31 * 92);
}

TEST(Picture, AFrameShorterThanTheSearchForTheLatencyIsComparedWhole) {
  const Generated core(R"("de_generator": true, "hdcp_stub": true,
                          "mode": "Modeline \"tiny\" 25.2 16 17 18 28 8 9 10 11 +hsync -vsync")");
  EXPECT_EQ(core.verdict(), "passed");
}

const char* const small_fields =
    R"("mode": {"pixel_clock_mhz": 25.2, "h_active": 64, "h_front": 4, "h_sync": 12, "h_back": 12,
                "v_active": 24, "v_front": 1, "v_sync": 2, "v_back": 1, "v_polarity": "+",
                "interlaced": true})";

TEST(Interlace, ATfp410SendsBothFieldsOfItsOwnCard) {
  Generated design(std::string(small_fields) + R"(, "board": "icebreaker")");
  design.options.frames = 2;
  const check::Result result = design.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_EQ(result.measured.value(), design.design.config.mode);
  EXPECT_EQ(design.frame(result), check::test_card(design.design.config));
}

TEST(Picture, BadOptionsAreRefusedBeforeAnythingRuns) {
  Generated design(small_mode() + R"(, "board": "icebreaker")");
  const auto refusal = [&](const auto& change) {
    check::Options options = design.options;
    change(options);
    return [&design, options] { check::validate_options(design.design, options); };
  };
  using Options = check::Options;
  EXPECT_THAT(refusal([](Options& one) { one.frames = 0; }),
              ThrowsMessage<Failure>(HasSubstr("0 frames")));
  EXPECT_THAT(refusal([](Options& one) { one.host_skew_ps = 500; }),
              ThrowsMessage<Failure>(HasSubstr("on-chip source")));
  EXPECT_THAT(refusal([&](Options& one) { one.i2c_script = design.folder.write("s", ""); }),
              ThrowsMessage<Failure>(HasSubstr("needs a core with I2C")));
  EXPECT_THAT(refusal([&](Options& one) { one.image = design.folder.write("p.png", "text"); }),
              ThrowsMessage<Failure>(HasSubstr("p.png")));
}

struct Gearing {
  const char* board;
  double megahertz;
  int bits_per_shift;
};

class ResetPhases : public ::testing::TestWithParam<Gearing> {};

TEST_P(ResetPhases, LeaveTheLanesAligned) {
  const Gearing& gearing = GetParam();
  Generated design(
      fmt::format(R"({}, "board": "{}")", small_mode(gearing.megahertz), gearing.board));
  ASSERT_EQ(design.design.clocking.value().bits_per_shift, gearing.bits_per_shift);
  constexpr int phase_count = 40;  // two to a bit, over two pixels
  for (int phase = 0; phase < phase_count; ++phase) {
    // Each power-up also has its own lock time and phase against the oscillator.
    design.options.seed = phase;
    check::tx::Bench bench(design.setup(check::Role::tx));
    bench.wait_until_ready();
    bench.feed().play(check::tx::small_program(design.design));
    check::tx::expect_video(bench);
    const std::uint64_t before = bench.comparator().active_pixels();

    bench.begin_outage();
    *bench.pin("rst") = 1;
    const sim::Time two_pixels = bench.pixel_clocks(2);
    const sim::Time since_lock = bench.now() - bench.simulation().locked_at().value();
    bench.run_for(two_pixels - since_lock % two_pixels + two_pixels * phase / phase_count);
    *bench.pin("rst") = 0;
    bench.wait_until_ready();
    check::tx::expect_video(bench);
    EXPECT_GE(bench.comparator().active_pixels() - before, 40U * 8) << "phase " << phase;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, ResetPhases,
                         ::testing::Values(Gearing{"icebreaker", 25.2, 2},
                                           Gearing{"ulx3s-85f", 25.2, 2},
                                           Gearing{"ulx4m-ls", 74.25, 4}));

TEST(Picture, FourToOneGearingPasses) {
  EXPECT_EQ(Generated(small_mode(74.25) + R"(, "board": "ulx4m-ls")").verdict(), "passed");
}

class HostSkew : public ::testing::TestWithParam<const char*> {
 protected:
  static std::string host(const std::string& more) {
    return fmt::format(R"({}, "board": "{}", "source": "pins", "bus_width": 12, {})", small_mode(),
                       GetParam(), more);
  }
};

TEST_P(HostSkew, BreaksThePictureUntilAStrapMendsIt) {
  Generated unmoved(host(R"("deskew": 0)"));
  EXPECT_EQ(unmoved.verdict(), "passed");
  unmoved.options.host_skew_ps = 1000;
  EXPECT_THAT(unmoved.verdict(),
              HasSubstr("the host's data is 1000 ps late, and the DK code is 4"));

  Generated moved(host(R"("deskew": 3)"));
  moved.options.host_skew_ps = 1000;
  EXPECT_EQ(moved.verdict(), "passed");
}

TEST_P(HostSkew, BreaksThePictureUntilARegisterMendsIt) {
  Generated design(host(R"("control": "i2c")"));
  const image::Image photo = photograph(64, 24);
  design.use_image(photo);
  for (const auto& [skew, write] : {std::pair{1000, "0xF0"}, {-1500, "0x10"}}) {
    design.options.host_skew_ps = skew;
    design.use_script("i2cset -y 1 0x38 0x08 0xBB\n");
    EXPECT_THAT(design.verdict(), HasSubstr("the DK code is 4"));

    design.use_script(fmt::format("i2cset -y 1 0x38 0x0A {}\ni2cset -y 1 0x38 0x08 0xBB\n", write));
    const check::Result result = design.check();
    ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
    EXPECT_EQ(design.frame(result), photo);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, HostSkew, ::testing::Values("hx8k-breakout", "ulx3s-85f"));

TEST(Picture, AHostsDesignThatCannotRelockIsCaught) {
  Generated design(small_mode() + R"(, "board": "hx8k-breakout", "source": "pins")");
  design.edit("relock", R"(pll_reset\s*<= 1'b1)", "pll_reset <= 1'b0");
  EXPECT_THAT(design.verdict(),
              ContainsRegex("nothing has reset it.*while: stopping and restarting"));
}

struct TableRow {
  bool bsel;
  bool edge;
  bool dsel;
  int bus_width;
  model::Edge latching_edge;
};

struct ClockType {
  const char* name;
  const char* entries;
  std::vector<TableRow> rows;
};

class DatasheetTable1 : public ::testing::TestWithParam<ClockType> {};

TEST_P(DatasheetTable1, EachRowLatchesAsPrinted) {
  const Generated design(small_mode() + R"(, "control": "pins", )" + GetParam().entries);
  check::tx::Bench bench(
      design.setup(design.design.config.board ? check::Role::tx : check::Role::core));
  bench.wait_until_ready();
  bench.feed().play(check::tx::small_program(design.design));
  for (const TableRow& row : GetParam().rows) {
    check::tx::change_pins(
        bench, {.isel = false, .bsel = row.bsel, .dsel = row.dsel, .edge_htplg = row.edge});
    // The host sends in this format, and in no other is its data valid.
    EXPECT_EQ(bench.chip().video_controls().bus_width, row.bus_width);
    EXPECT_EQ(bench.chip().video_controls().edge, row.latching_edge);
    const std::uint64_t before = bench.comparator().active_pixels();
    check::tx::expect_video(bench, 2);
    EXPECT_GE(bench.comparator().active_pixels() - before, 40U * 8);
  }
}

constexpr auto falling_edge = model::Edge::falling;
constexpr auto rising_edge = model::Edge::rising;

INSTANTIATE_TEST_SUITE_P(
    Each, DatasheetTable1,
    ::testing::Values(
        ClockType{"LowSwingDifferential",
                  R"("board": "ulx3s-85f", "source": "pins", "differential_clock": true)",
                  {{false, false, false, 12, falling_edge},
                   {false, true, false, 12, rising_edge},
                   {true, false, true, 24, falling_edge},
                   {true, true, true, 24, rising_edge}}},
        // No built-in board has a low-voltage bank.
        ClockType{"LowSwingSingleEnded",
                  R"("input_voltage": 1.8)",
                  {{false, false, true, 12, falling_edge},
                   {false, true, true, 12, rising_edge},
                   {true, false, false, 24, falling_edge},
                   {true, true, false, 24, rising_edge}}},
        ClockType{"HighSwing",
                  R"("board": "hx8k-breakout", "source": "pins")",
                  {{false, false, false, 12, falling_edge},
                   {false, true, true, 12, rising_edge},
                   {true, false, true, 24, falling_edge},
                   {true, true, false, 24, rising_edge}}}),
    [](const auto& one) { return one.param.name; });

TEST(Picture, InterlaceNeedsNoVerticalFrontPorch) {
  const std::string mode = R"("mode": "25.2 64 72 88 104 24 24 28 35 interlace")";
  EXPECT_EQ(Generated(mode).verdict(), "passed");
  Generated board(R"("board": "icebreaker", )" + mode);
  EXPECT_EQ(board.verdict(), "passed");
  board.edit("raster", "V_FRONT == 0 &&", "1'b0 &&");
  EXPECT_THAT(board.verdict(), HasSubstr("error[mismatch]"));
}

}  // namespace
}  // namespace tfpgen::test
