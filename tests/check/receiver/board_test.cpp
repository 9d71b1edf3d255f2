// A receiver at its serial pins.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "check/mismatch.hpp"
#include "check/receiver/lock.hpp"
#include "check/receiver/stimulus.hpp"
#include "helpers/edids.hpp"

namespace tfpgen::test {
namespace {

using check::rx::Sender;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;

std::string receiver_on_board(const std::string& part, const std::string& sink) {
  return fmt::format(R"("part": "{}", "sink": "{}", "board": "ulx3s-85f", {})", part, sink,
                     R"("mode": "Modeline \"small\" 25.2 64 72 88 104 24 26 28 31")");
}

TEST(ReceiverOnBoard, PinsAndRepeaterReturnAPhotograph) {
  for (const auto& [part, sink] : {std::pair{"tfp201", "pins"}, {"tfp201a", "repeater"}}) {
    Generated board(receiver_on_board(part, sink));
    board.use_image(photograph(64, 24));
    const check::Result result = board.check();
    ASSERT_EQ(result.mismatch.value_or("passed"), "passed") << sink;
    EXPECT_EQ(board.frame(result), photograph(64, 24));
    EXPECT_EQ(result.measured.value().horizontal, board.design.config.mode.horizontal);
    EXPECT_THAT(result.runs.at(0).summary, HasSubstr("397 ps of jitter, drift"));
    EXPECT_THAT(result.runs.at(1).summary, HasSubstr("the EDID"));
  }
}

TEST(ReceiverOnBoard, IsExactAtEveryPhaseOfABit) {
  constexpr int phase_count = 39;
  const Generated board(receiver_on_board("tfp201", "pins"));
  for (int phase = 0; phase < phase_count; ++phase) {
    check::rx::Bench bench(board.setup(check::Role::rx));
    Sender sender(bench);
    for (int lane = 0; lane < model::data_lanes; ++lane) {
      bench.cable().eyes().phase.at(lane) =
          bench.cable().bit_time() * ((phase + lane * phase_count / 3) % phase_count) / phase_count;
    }
    bench.cable().eyes().jitter = 200 * sim::picosecond;
    sender.content = phase % 2 == 0 ? Sender::Content::ramp : Sender::Content::noise;
    ASSERT_NO_THROW(sender.lock(); sender.send_frames(3)) << bench.cable().describe();
    EXPECT_GT(bench.comparator().compared(), 1300U);
  }
}

TEST(ReceiverOnBoard, ARampOnSkewedLanesIsExactBeforeAndAfterUnplugging) {
  const Generated board(receiver_on_board("tfp201", "pins"));
  check::rx::Bench bench(board.setup(check::Role::rx));
  Sender sender(bench);
  std::vector<std::uint32_t> seen;
  bench.watch([&](const model::Video& video) {
    if (video.de) seen.push_back(video.rgb);
  });
  for (const auto& delays : {model::rx::LaneDelays{0, 10, 4}, {13, 3, 8}}) {
    check::rx::pick_eyes(bench, 0.1);
    bench.cable().set_delays(delays);
    sender.lock();
    seen.clear();
    Sender::Line ramp = sender.bare_line(256, 64);
    for (std::uint32_t x = 0; x < 256; ++x) ramp[x].rgb = x * 0x010101;
    sender.send(ramp);
    ASSERT_EQ(seen.size(), 256U);
    for (std::uint32_t x = 0; x < 256; ++x) ASSERT_EQ(seen[x], x * 0x010101);
    check::rx::confirm_unplugging(bench);
  }
}

TEST(ReceiverOnBoard, OnlyTrackingSurvivesADriftingEye) {
  const Generated board(receiver_on_board("tfp201", "pins"));
  // The same drift in time, on lines that are wide enough to track on, and on lines that are not.
  const auto survives = [&](int width) {
    check::rx::Bench bench(board.setup(check::Role::rx));
    Sender sender(bench);
    bench.cable().eyes().phase.fill(900 * sim::picosecond);
    sender.lock();
    sender.power_cycle();
    sender.raster = {{width, 8, 16, 624 - width}, {2, 1, 1, 0}};
    sender.lock();
    bench.cable().eyes().drift.fill(90 * sim::picosecond / sender.raster.clocks_per_frame());
    try {
      sender.send_frames(21);
    } catch (const check::Mismatch&) {
      return false;
    }
    return true;
  };
  EXPECT_TRUE(survives(608));
  EXPECT_FALSE(survives(400));
}

TEST(ReceiverOnBoard, JitterThatClosesTheEyeIsAMismatch) {
  Generated board(receiver_on_board("tfp201", "pins"));
  board.options.jitter_ps = 4400;
  EXPECT_THAT(board.verdict(), ContainsRegex("dvi_rx: error.*with 4400 ps of jitter"));
}

TEST(ReceiverOnBoard, ServesBothBlocksOfAGivenEdid) {
  // A descriptor in the extension block has the small mode.
  std::string edid = panel_edid() + std::string(128, 0);
  put_bytes(edid, 126, {1, 0, 2, 3,  4,    0, 0xD8, 0x09, 64, 40, 0, 64,
                        7, 0, 8, 16, 0x22, 0, 0,    0,    0,  0,  0, 0x18});
  Generated board(
      R"("part": "tfp201", "board": "ulx3s-85f", "edid": "panel", "mode": "25.2 64 72 88 104 64 66 68 71")",
      {{"panel", with_checksums(edid)}});
  EXPECT_EQ(board.verdict(), "passed");
  board.design.config.receiver.edid_file.value().bytes[200] = 1;
  EXPECT_THAT(board.verdict(), HasSubstr("byte 200 is 0x00, and the file has 0x01"));
  board.edit("edid", "EXTENDED &&", "1'b0 &&");
  EXPECT_THAT(board.verdict(), HasSubstr("byte 128 is 0x00, and the file has 0x02"));
}

TEST(ReceiverOnBoard, ServesOnlyTheListedModes) {
  Generated board(
      R"("part": "tfp201", "board": "ulx3s-85f", "edid": ["25.2 64 72 88 104 24 26 28 31", "720x400@70"])");
  EXPECT_EQ(board.verdict(), "passed");
  auto& listed = board.design.config.receiver.edid_modes;
  listed.back() = config::common_modes().front();
  EXPECT_THAT(board.verdict(), HasSubstr("it lacks 640x480@60"));
  listed.pop_back();
  EXPECT_THAT(board.verdict(), HasSubstr("it lists 720x400, which the config does not"));
}

TEST(ReceiverOnBoard, AnEdidThatPromisesAnotherModeIsAMismatch) {
  Generated board(receiver_on_board("tfp201", "pins"));
  board.design.config.mode.vertical.front += 1;
  EXPECT_THAT(board.verdict(), HasSubstr("the EDID is wrong: the timing is not the mode's"));
}

}  // namespace
}  // namespace tfpgen::test
