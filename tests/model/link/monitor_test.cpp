#include "model/link/monitor.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "model/fixtures.hpp"
#include "model/link/deserializer.hpp"

namespace tfpgen::model::test {
namespace {

using testing::HasSubstr;
using testing::Optional;

// One entry a bit time, lane n in bit n; each lane after its own delay.
std::vector<unsigned> serialize(const std::vector<Symbols>& symbols, std::array<int, 4> delays,
                                Symbol clock = 0x01F) {
  std::vector<unsigned> line((symbols.size() + 2) * 10);
  for (int lane = 0; lane < 4; ++lane) {
    for (std::size_t bit = 0; bit < line.size() - delays[lane]; ++bit) {
      const Symbol symbol = lane == 3 ? clock : symbols[bit / 10 % symbols.size()][lane];
      line[bit + delays[lane]] |= (symbol >> bit % 10 & 1) << lane;
    }
  }
  return line;
}

struct Receiver {
  Receiver(const std::vector<unsigned>& line, bool by_words) {
    LineBits word{};
    for (std::size_t bit = 0; bit < line.size(); ++bit) {
      for (int lane = 0; lane < 4; ++lane)
        word[lane] = word[lane] >> 1 | (line[bit] >> lane & 1) << 9;
      const bool ready =
          by_words ? bit % 10 == 9 && front.push_word(word) : front.push_bit(line[bit]);
      if (ready) monitor.push(front.symbols());
    }
  }

  Deserializer front;
  Monitor monitor;
};

Monitor watch(const std::vector<Symbols>& symbols) {
  Monitor monitor;
  for (const Symbols& clock : symbols) monitor.push(clock);
  return monitor;
}

void expect_card(const Monitor& monitor, const Timing& timing) {
  EXPECT_EQ(monitor.fault(), std::nullopt);
  EXPECT_EQ(monitor.timing(), timing);
  Frame card{timing.horizontal.active, timing.vertical.active};
  for (const Video& clock : card_video(timing, 1)) {
    if (clock.de) card.pixels.push_back(clock.rgb);
  }
  EXPECT_EQ(monitor.frame().width, card.width);
  EXPECT_EQ(monitor.frame().height, card.height);
  EXPECT_TRUE(monitor.frame().pixels == card.pixels);
}

TEST(Deserializer, LocksAtAllTenOffsets) {
  const std::vector<Symbols> symbols = encoded(card_video(tiny, 3));
  for (int offset = 0; offset < 10; ++offset) {
    for (const bool by_words : {false, true}) {
      SCOPED_TRACE(offset);
      const Receiver receiver(serialize(symbols, {offset, offset, offset, offset}), by_words);
      EXPECT_EQ(receiver.front.offset(), offset);
      EXPECT_EQ(receiver.front.fault(), std::nullopt);
      EXPECT_EQ(receiver.monitor.frames(), 2);
      expect_card(receiver.monitor, tiny);
    }
  }
}

TEST(Deserializer, NeverLocksOnData) {
  std::vector<Symbols> symbols;
  for (Symbol symbol = 0; symbol < 1024; ++symbol) {
    if (is_data_symbol(symbol)) symbols.insert(symbols.end(), 12, {0x354, symbol, 0x354});
  }
  const Receiver receiver(serialize(symbols, {}), true);
  EXPECT_FALSE(receiver.front.locked());
  EXPECT_THAT(receiver.front.why_not_locked(), testing::EndsWith("tokens on lane 1 (green)"));
}

TEST(Deserializer, NamesSkewAndAWrongClock) {
  const std::vector<Symbols> symbols = encoded(card_video(tiny, 1));
  EXPECT_THAT(Receiver(serialize(symbols, {3, 3, 5, 3}), true).front.fault(),
              Optional(HasSubstr("lane 2 (red) start 2 of 10")));
  EXPECT_THAT(Receiver(serialize(symbols, {0, 10, 0, 0}), true).monitor.fault(),
              Optional(HasSubstr("lane 1 (green) is blanking")));
  EXPECT_THAT(Receiver(serialize(symbols, {0, 0, 0, 2}), false).front.fault(),
              Optional(HasSubstr("sends 0011111000")));
  EXPECT_THAT(Receiver(serialize(symbols, {}, 0x3E0), false).front.fault(),
              Optional(HasSubstr("inverted")));
}

TEST(Monitor, MeasuresRastersOfEveryPolarity) {
  for (const Timing& timing : {vga, Timing{{9, 1, 1, 1, true}, {5, 1, 1, 0, true}},
                               Timing{{9, 0, 2, 1, false}, {5, 0, 2, 1, true}}}) {
    expect_card(watch(encoded(card_video(timing, timing == vga ? 2 : 4))), timing);
  }
}

TEST(Monitor, LeavesOutAFrameThatItJoinedLate) {
  const std::vector<Symbols> symbols = encoded(card_video(tiny, 3));
  for (int skipped = 0; skipped < tiny.clocks_per_frame(); ++skipped) {
    SCOPED_TRACE(skipped);
    const Monitor monitor = watch({symbols.begin() + skipped, symbols.end()});
    EXPECT_EQ(monitor.frames(), skipped < 3 * 28 ? 2 : 1);
    expect_card(monitor, tiny);
  }
}

TEST(Monitor, SeesOneClockTooManyAfterRegularFrames) {
  const std::vector<Video> regular = card_video(tiny, 6);
  for (int at = 3 * tiny.clocks_per_frame(); at < 4 * tiny.clocks_per_frame(); ++at) {
    std::vector<Video> video = regular;
    video.insert(video.begin() + at, regular[at]);
    EXPECT_NE(watch(encoded(video)).fault(), std::nullopt) << at;
  }
}

std::vector<Video> with_late_vsync(int clocks) {
  std::vector<Video> video = card_video(tiny, 3);
  for (auto at = std::ssize(video) - 1; at >= clocks; --at)
    video[at].vsync = video[at - clocks].vsync;
  return video;
}

// A line of 28 clocks late is a line of front porch more.
TEST(Monitor, CanTakeVsyncAnywhereInTheBlanking) {
  for (const int clocks : {1, 4, tiny.horizontal.active_start(), 27}) {
    Monitor monitor(VsyncPhase::any);
    for (const Symbols& symbols : encoded(with_late_vsync(clocks))) monitor.push(symbols);
    EXPECT_EQ(monitor.fault(), std::nullopt) << clocks;
    EXPECT_EQ(monitor.timing(),
              (clocks == 27 ? Timing{tiny.horizontal, {8, 3, 1, 2, false}} : tiny))
        << clocks;
  }
}

TEST(Monitor, SeesVsyncOutOfPlace) {
  EXPECT_THAT(watch(encoded(with_late_vsync(1))).fault(),
              Optional(HasSubstr("not on a leading edge")));
  EXPECT_THAT(watch(encoded(with_late_vsync(4))).fault(),
              Optional(HasSubstr("not on a leading edge")));
  EXPECT_EQ(watch(encoded(with_late_vsync(28))).timing(),
            (Timing{tiny.horizontal, {8, 3, 1, 2, false}}));
}

TEST(Monitor, SeesIrregularLinesFramesAndSymbols) {
  std::vector<Video> video = card_video(tiny, 2);
  video[9 * 28 + 24].de = false;
  const Monitor short_line = watch(encoded(video));
  EXPECT_THAT(short_line.fault(), Optional(HasSubstr("DE is low at clock 24 of line 7")));
  EXPECT_EQ(short_line.frame().pixels.size(), 128U);

  video = card_video(tiny, 3);
  video.erase(video.begin(), video.begin() + 28);
  video.erase(video.begin() + 13 * 28, video.begin() + 14 * 28);
  EXPECT_THAT(watch(encoded(video)).fault(), Optional(HasSubstr("from frame to frame")));

  video = card_video(tiny, 2);
  for (Video& clock : video) clock.hsync = false;
  EXPECT_THAT(watch(encoded(video)).fault(), Optional(HasSubstr("no HSYNC")));
  EXPECT_THAT(watch({{0x354, 0x155, 0x354}}).fault(), Optional(HasSubstr("0x155, which is not")));
}

}  // namespace
}  // namespace tfpgen::model::test
