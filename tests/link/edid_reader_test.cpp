#include "helpers/edids.hpp"
#include "link/edid_bench.hpp"

namespace tfpgen::test::ddc {
namespace {

constexpr double round_ms = 200;   // four tries of two blocks
constexpr int request_falls = 28;  // of SCL, before the first bit of the EDID

std::string flipped(std::string edid, std::initializer_list<std::size_t> places) {
  for (const std::size_t at : places) edid.at(at) ^= 0x10;
  return edid;
}

TEST(EdidReader, FindsWhatTheMonitorTakes) {
  int row = 0;
  for (const auto& [edid, link] : edids_and_links()) {
    EdidBench bench(edid);
    EXPECT_EQ(bench.run(90), link == "dvi" ? "" : link + " ") << "row " << row++;
    EXPECT_EQ(bench.monitor.tries, 1);
  }
}

TEST(EdidReader, ReadsAtOnceAndJustUnder100Kilohertz) {
  EdidBench bench(television_edid(), EdidBench::fast_clock);
  EXPECT_EQ(bench.run(24.5), "hdmi ");
  EXPECT_GE(bench.monitor.shortest_period_us, 10);
  EXPECT_EQ(bench.monitor.falls, 2 * (request_falls + 9 * 128 + 1));
}

// The bench fails on a short clock.
TEST(EdidReader, KeepsSclHighForLongEnoughAfterAnyStretch) {
  EdidBench bench(television_edid(), EdidBench::fast_clock);
  for (int step = 0; step < 20; ++step) {
    bench.monitor.stretch_us = 5 + step / 10.0;
    bench.run(0.05);
  }
  EXPECT_GT(bench.monitor.falls, request_falls);
}

TEST(EdidReader, JudgesDamageAsLinuxDoes) {
  struct Case {
    std::string edid;
    std::string changes;
    int tries;
  };
  const std::string tv = television_edid();
  for (const Case& one : std::vector<Case>{{flipped(tv, {0, 6}), "hdmi ", 1},
                                           {flipped(tv, {0, 3, 7}), "", 4},
                                           {with_checksums(flipped(tv, {18})), "", 4},
                                           {flipped(tv, {127}), "", 4},
                                           {flipped(tv, {255}), "hdmi ", 4},
                                           {std::string(256, 0), "", 4},
                                           {"", "", 4}}) {
    EdidBench bench(one.edid);
    EXPECT_EQ(bench.run(round_ms + 50), one.changes);
    EXPECT_EQ(bench.monitor.tries, one.tries);
  }
}

TEST(EdidReader, RetriesAndThenKeepsAskingSlowly) {
  EdidBench bench(television_edid());
  bench.monitor.refusals = 5;
  bench.monitor.garbles = 1;
  EXPECT_EQ(bench.run(2150), "");
  EXPECT_EQ(bench.monitor.tries, 4);
  EXPECT_EQ(bench.run(round_ms), "hdmi ");
  EXPECT_EQ(bench.run(2200), "");
  EXPECT_EQ(bench.monitor.tries, 7);
}

TEST(EdidReader, WaitsForAStretchedClockButNotForEver) {
  EdidBench bench(television_edid());
  bench.monitor.stretch_us = 20000;
  bench.run(70);
  bench.monitor.stretch_us = 13.6;
  EXPECT_EQ(bench.run(70), "hdmi ");
  EXPECT_EQ(bench.monitor.tries, 1);

  bench.present = false;
  bench.run(1);
  bench.present = true;
  bench.run(40);
  bench.monitor.holds_scl = true;
  bench.run(40);
  bench.monitor.holds_scl = false;
  bench.monitor.stretch_us = 0;
  EXPECT_EQ(bench.run(60), "hdmi ");
  EXPECT_EQ(bench.monitor.tries, 3);
}

TEST(EdidReader, FreesABusThatWasLeftInMidRead) {
  EdidBench bench(television_edid());
  bench.monitor.leave_in_mid_read();
  EXPECT_EQ(bench.run(25), "hdmi ");
}

// The bench fails on any write.
TEST(EdidReader, NeverWritesWhereverSdaSticks) {
  for (int fall = 1; fall <= request_falls + 1; ++fall) {
    SCOPED_TRACE(fall);
    EdidBench bench(television_edid());
    bench.run_until(1, [&] { return bench.monitor.falls == fall; });
    bench.monitor.holds_sda = true;
    EXPECT_EQ(bench.run(50), "");
    bench.monitor.holds_sda = false;
    EXPECT_EQ(bench.run_until(round_ms, [&] { return bench.answer() != "dvi"; }), "hdmi ");
  }
}

TEST(EdidReader, NeverWritesToAMonitorThatStallsEachClockAfterTheOffset) {
  EdidBench bench(television_edid());
  bench.run_until(1, [&] { return bench.monitor.falls == 18; });
  bench.monitor.stretch_us = 40000;
  bench.run(400);
  EXPECT_EQ(bench.monitor.falls, 22);
  EXPECT_EQ(bench.monitor.tries, 1);
}

TEST(EdidReader, FollowsHotPlug) {
  EdidBench bench(television_edid());
  const auto plug = [&](bool level, double milliseconds) {
    bench.present = level;
    return bench.run(milliseconds);
  };
  plug(false, 40);
  for (int bounce = 0; bounce < 6; ++bounce) plug(bounce % 2 == 0, 10);
  EXPECT_EQ(bench.monitor.falls, 0);
  EXPECT_EQ(plug(true, 60), "hdmi ");
  EXPECT_EQ(plug(false, 0.01), "");
  EXPECT_EQ(plug(true, 60), "");
  EXPECT_EQ(plug(false, 0.02), "dvi ");

  // What was being read when hot plug fell is not believed.
  EXPECT_EQ(plug(true, 54), "");
  EXPECT_EQ(plug(false, 0.1), "");
  EXPECT_EQ(plug(true, 10), "");
  bench.monitor.edid = extended_edid({{2, 3, 10, 0x40, 0x65, 3, 12, 0, 16, 0}});
  EXPECT_EQ(plug(true, 60), "hdmi+audio ");
  EXPECT_EQ(bench.monitor.tries, 3);
}

TEST(EdidReader, PollsWithoutFlickerIfThereIsNoHotPlug) {
  EdidBench bench(television_edid(), EdidBench::polling);
  EXPECT_EQ(bench.run(2100), "hdmi ");
  bench.monitor.refusals = 2;
  bench.monitor.garbles = 1;
  EXPECT_EQ(bench.run(round_ms), "");
  EXPECT_EQ(bench.monitor.tries, 5);
  bench.monitor.edid.clear();
  EXPECT_EQ(bench.run(2300), "dvi ");
}

}  // namespace
}  // namespace tfpgen::test::ddc
