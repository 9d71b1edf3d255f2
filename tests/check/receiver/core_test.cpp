// The portable receiver, and the checker's power to fail it.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/mismatch.hpp"
#include "check/planted.hpp"
#include "check/receiver/lock.hpp"
#include "check/receiver/stimulus.hpp"

namespace tfpgen::test {
namespace {

using check::rx::Sender;
using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::string receiver(const std::string& part) {
  return fmt::format(R"("part": "{}", "control": "pins", {})", part,
                     R"("mode": "Modeline \"small\" 25.2 64 74 92 104 24 26 28 31")");
}

TEST(Receiver, ReturnsAPhotographAndMovesTheSyncsOnlyAsA201A) {
  for (const auto& [part, across] : {std::pair{"tfp201", config::Axis{64, 10, 18, 12}},
                                     {"tfp201a", config::Axis{64, 8, 24, 8}}}) {
    Generated core(receiver(part));
    core.use_image(photograph(64, 24));
    const check::Result result = core.check();
    ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
    EXPECT_EQ(core.frame(result), photograph(64, 24));
    EXPECT_EQ(result.measured.value().horizontal.front, across.front);
    EXPECT_EQ(result.measured.value().horizontal.sync, across.sync);
    EXPECT_THAT(read_file(core.options.design_folder / "README.md"),
                ContainsRegex(fmt::format("[Ll]atency.* {} ", result.runs.at(0).latency)));
  }
}

TEST(Receiver, StrapsGiveTwoGatedStaggeredPixelsOfAnOddRaster) {
  Generated core(R"("part": "tfp201", "pixels_per_clock": 2, "gated_clock": true, "stagger": true,
      "edge": "falling", "mode": "Modeline \"odd\" 25.2 65 74 91 104 24 26 28 31")");
  core.use_image(photograph(65, 24));
  const check::Result result = core.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_EQ(core.frame(result), photograph(65, 24));
}

TEST(Receiver, LocksInFourLinesAtEveryTripleOfOffsetsAndSkews) {
  const Generated core(receiver("tfp201"));
  check::rx::Bench bench(core.setup(check::Role::core));
  Sender sender(bench);
  int locks = 0;
  for (int code = 0; code < 20 * 20 * 20; ++code) {
    const model::rx::LaneDelays delays{code % 20, code / 20 % 20, code / 400};
    const auto [earliest, latest] = std::ranges::minmax(delays);
    if (earliest > 9 || latest - earliest > 10) continue;
    sender.power_cycle();
    bench.cable().set_delays(delays);
    sender.content = ++locks % 2 == 0 ? Sender::Content::ramp : Sender::Content::noise;
    const std::uint64_t before = bench.comparator().compared();
    ASSERT_NO_THROW(sender.lock(); sender.send_lines(2); bench.distrust())
        << bench.cable().describe();
    ASSERT_GT(bench.comparator().compared(), before + 100);
  }
  EXPECT_EQ(locks, 3310);
}

// How long after DE's fall HSYNC falls on the bus, in lines that have it 11, 12 and 10 pixels
// after.
std::vector<int> hsync_places(const std::string& part) {
  const Generated core(receiver(part));
  check::rx::Bench bench(core.setup(check::Role::core));
  Sender sender(bench);
  sender.raster.horizontal = {40, 11, 18, 11, false};
  sender.lock();
  sender.send_lines(3);
  std::vector<int> places;
  int high_since_de = 0;
  bench.watch([&](const model::Video& video) {
    if (!video.hsync && high_since_de > 0) places.push_back(high_since_de);
    const bool counts = video.de ? false : video.hsync && high_since_de >= 0;
    high_since_de = counts ? high_since_de + 1 : video.de ? 0 : -1;
  });
  high_since_de = -1;
  for (const int shift : {0, 1, -1, 1, 0}) {
    sender.sync_shift = shift;
    sender.send_lines(1);
  }
  sender.send(sender.bare_line(40, 0));
  return {places.end() - std::min<std::ptrdiff_t>(5, std::ssize(places)), places.end()};
}

TEST(Receiver, The201PassesSyncJitterAndThe201AHoldsStill) {
  EXPECT_THAT(hsync_places("tfp201"), ElementsAre(11, 12, 10, 12, 11));
  EXPECT_THAT(hsync_places("tfp201a"), ElementsAre(8, 8, 8, 8, 8));
}

TEST(Receiver, NeitherPartPassesAsTheOther) {
  for (const auto& [built, judged] : {std::pair{"tfp201", "tfp201a"}, {"tfp201a", "tfp201"}}) {
    Generated core(receiver(built));
    core.design.config.part.name = judged;
    EXPECT_THAT(core.verdict(), ContainsRegex("blanking after line ., pixel .*, hsync: expected"));
  }
}

TEST(Receiver, FailsBeyondItsLimits) {
  const Generated core(receiver("tfp201"));
  check::rx::Bench bench(core.setup(check::Role::core));
  Sender sender(bench);
  bench.cable().set_delays({0, 45, 0});
  EXPECT_THROW(sender.lock(); sender.send_lines(4), check::Mismatch);
}

TEST(Receiver, PlantedFaultsAreNamed) {
  Generated core(receiver("tfp201"));
  const std::vector<Fault> faults{
      {{{"rx1", "rx2"}, {"rx2", "rx1"}}, "frame 0, line 0, pixel 0, qe: expected 0x.*, saw 0x"},
      {{{"qe", "{qe_good[7:0], qe_good[15:8], qe_good[23:16]}"}},
       "colours of lane 0 .blue. and lane 2 .red. are swapped"},
      {{{"qe", "{qe_good[23:8], de_good ? blue_before : 8'd0}"}},
       "lane 0 .blue. is one pixel late"},
      {{{"qe", "qe_good[15:8] == 8'hA7 ? qe_good ^ 24'h100 : qe_good"}}, "qe: expected 0x..A7"},
      {{{"qo", "qe_good"}}, "qo: expected 0x000000"},
      {{{"odck", "!odck_good"}}, "odck is inverted"},
      {{{"hsync", "vsync_good"}, {"vsync", "hsync_good"}}, "hsync and vsync are swapped"},
      {{{"ctl", "ctl_good & 3'b101"}}, "ctl.2.: expected 1, saw 0"},
      {{{"odck", "odck_good ^ clk_sys"}}, "odck changes between two edges"},
      {{{"rx2", "10'd0"}}, "de does not rise .* locked is low"},
      {{{"dfo", "1'b0"}}, "odck: expected 0, saw 1.*DFO 1"},
      {{{"stag_n", "1'b1"}}, "qe: expected.*STAG 0"},
      {{{"pdo_n", "1'b1"}}, "out_enable is high with pd_n high and pdo_n low"},
      {{{"scdt", "pd_n"}}, "scdt is high after 1,000,000 pixels"},
      {{{"scdt", "scdt_good && de_good"}}, "scdt is low on a live link"},
      {{{"clk_sys", "1'b0"}}, "scdt is still high 20 us after"}};
  expect_each_caught(
      core, faults,
      "reg [7:0] blue_before = 0;\nalways @(posedge rx_clk) blue_before <= qe_good[7:0];\n");
}

TEST(Receiver, EveryTransmitterReturnsThePictureThroughBoth) {
  for (const char* part : {"tfp410", "tfp510", "tfp513", "sii164", "tfp420"}) {
    Generated from(fmt::format(R"("part": "{}", {})", part, small_mode()));
    from.use_image(photograph(64, 24));
    for (const char* other : {"tfp201", "tfp201a"}) {
      const Generated to(receiver(other));
      const check::Result result =
          check::run_link({from.design, from.options}, {to.design, to.options});
      ASSERT_EQ(result.mismatch.value_or("passed"), "passed") << part << " into " << other;
      EXPECT_EQ(to.frame(result), photograph(64, 24)) << part << " into " << other;
    }
  }
}

}  // namespace
}  // namespace tfpgen::test
