#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/workspace.hpp"
#include "image/png.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

struct Example {
  const char* name;
  int width;
  int height;
  double second_clock_mhz;
  const char* window = nullptr;
};

void expect_test_card(const image::Image& frame) {
  const int right = frame.width - 1;
  const int bottom = frame.height - 1;
  const auto at = [&](int x, int y) { return frame.pixels.at(y * frame.width + x); };
  // The white border is on all four edges, once.
  EXPECT_THAT((std::array{at(0, 9), at(right, 9), at(9, 0), at(9, bottom)}),
              testing::Each(0xFFFFFF));
  EXPECT_THAT((std::array{at(1, 9), at(right - 1, 9), at(9, 1), at(9, bottom - 1)}),
              testing::Each(0));
  std::vector<std::uint32_t> bars;
  for (int bar = 0; bar < 8; ++bar) bars.push_back(at(frame.width / 8 * bar + 4, 9));
  EXPECT_THAT(bars, testing::ElementsAre(0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000,
                                         0x0000FF, 0));
  EXPECT_EQ(at(frame.width / 2, frame.height / 2), frame.width == 800 ? 0x800000 : 0x7F0000);
}

class Examples : public testing::TestWithParam<Example> {};

TEST_P(Examples, PassTheCheckAndMeetTiming) {
  const test::Workspace space;
  const Example& example = GetParam();
  const auto outcome =
      space.tfpgen({"build", test::source_path("examples") / example.name, "-o", "o"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;

  const auto report = nlohmann::json::parse(space.read("o/report.json"));
  EXPECT_EQ(report["check"]["passed"], true);
  EXPECT_EQ(report["timing_met"], true);
  EXPECT_EQ(report["clocks"][1]["target_mhz"], example.second_clock_mhz);
  for (const auto& clock : report["clocks"]) EXPECT_GE(clock["achieved_mhz"], clock["target_mhz"]);
  EXPECT_GT(space.read("o/" + report["bitstream"].get<std::string>()).size(), 100000);
  EXPECT_THAT(space.read("o/.tfpgen/yosys.log"), testing::Not(testing::HasSubstr("\nWarning:")));

  if (example.window != nullptr) {
    EXPECT_EQ(report[example.window]["met"], true) << report[example.window];
  }

  const auto frame = image::read_png(space / "o/frame.png");
  ASSERT_EQ(std::pair(frame.width, frame.height), std::pair(example.width, example.height));
  expect_test_card(frame);
  if (frame.width == 640) {
    EXPECT_TRUE(frame == image::read_png(test::source_path("docs/test-card.png")));
  }
}

INSTANTIATE_TEST_SUITE_P(
    Board, Examples,
    testing::Values(Example{"icebreaker.json", 640, 480, 126},
                    Example{"ulx3s.json", 1280, 720, 371.25},
                    Example{"icebreaker-tfp513.json", 640, 480, 126},
                    Example{"hx8k-tfp510.json", 640, 480, 125.875, "host_window"},
                    Example{"ulx3s-host.json", 800, 600, 200, "host_window"},
                    Example{"icepi-zero-dpi.json", 1280, 720, 185.625, "host_window"},
                    Example{"ulx3s-wide-band.json", 640, 480, 400, "host_window"},
                    Example{"ulx3s-receiver.json", 640, 480, 135, "bus_window"},
                    Example{"ulx3s-repeater.json", 640, 480, 135},
                    Example{"tang-nano-9k-host.json", 640, 480, 27, "host_window"},
                    Example{"ulx4m-1080p60.json", 1920, 1080, 371.25}),
    [](const auto& item) {
      return replace_all(fs::path(item.param.name).stem().string(), "-", "_");
    });

TEST(PmodExamples, PassAtTheBitstreamLevelWithTheChipsMarginsMet) {
  for (const auto& [name, margin_ns] :
       {std::pair{"icebreaker-dvi12.json", 4.5}, {"icebreaker-dvi24.json", 3.7}}) {
    const test::Workspace space;
    const auto outcome = space.tfpgen(
        {"check", test::source_path("examples") / name, "-o", "o", "--level", "bitstream"});
    ASSERT_EQ(outcome.status, 0) << outcome.log;
    const auto report = nlohmann::json::parse(space.read("o/report.json"));
    EXPECT_EQ(report["timing_met"], true);
    EXPECT_NEAR(report["bus_window"]["margins"]["hold_ns"].get<double>(), margin_ns, 0.1);
    // A clock that a register divides is late, which shortens the path from it.
    if (report.contains("crossing")) {
      EXPECT_LT(report["crossing"]["window_ns"], 23);
    }
  }
}

TEST(NarrowExample, BuildsAndPassesWithItsRoutedDelays) {
  const test::Workspace space;
  for (const char* command : {"build", "check"}) {
    const auto outcome =
        space.tfpgen({command, test::source_path("examples/hx8k-rgb565.json"), "-o", "o"});
    ASSERT_EQ(outcome.status, 0) << outcome.log;
  }
  const auto report = nlohmann::json::parse(space.read("o/report.json"));
  EXPECT_EQ(report["check"]["routed_delays"], true);
  EXPECT_EQ(report["host_window"]["met"], true);
  EXPECT_EQ(report["host_window"]["pins"].size(), 18U);
  const auto frame = image::read_png(space / "o/frame.png");
  EXPECT_EQ(frame.pixels.at(9), 0xFFFFFF);
  EXPECT_EQ(frame.pixels.at(240 * 640 + 320), 0x7B0000);  // the card's 7F, in five bits
}

TEST(Examples420, Bt656FromTheTestCardGivesAWovenFrameAndABitstream) {
  const test::Workspace space;
  const auto outcome =
      space.tfpgen({"build", test::source_path("examples/hx8k-tfp420.json"), "-o", "o"});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.out,
              testing::HasSubstr("V 480 + 4 front + 3 sync (negative) + 15 back, in two fields"));
  EXPECT_TRUE(space.has("o/dvi.bin"));

  const auto frame = image::read_png(space / "o/frame.png");
  ASSERT_EQ(std::pair(frame.width, frame.height), std::pair(1440, 480));
  const auto at = [&](int x, int y) { return frame.pixels.at(y * frame.width + x); };
  // The border's rows come from alternate fields, and its columns last two clocks.
  EXPECT_THAT((std::array{at(9, 0), at(9, 1), at(9, 478), at(9, 479)}),
              testing::ElementsAre(0xFFFFFF, 0, 0, 0xFFFFFF));
  EXPECT_THAT((std::array{at(0, 9), at(1, 9), at(2, 9), at(3, 9), at(4, 9)}),
              testing::ElementsAre(0xFFFFFF, 0xFFFFFF, 0, 0, 0xFFFFFF));
}

}  // namespace
}  // namespace tfpgen
