#include <gmock/gmock.h>

#include <numeric>

#include "model/receiver/bus.hpp"
#include "model/receiver/cable.hpp"
#include "model/receiver/decoder.hpp"
#include "model/receiver/edid.hpp"
#include "model/receiver/sync_regenerator.hpp"

namespace tfpgen::model::rx {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Optional;

TEST(ReceiverCable, DelaysEachLaneByItsOwnBits) {
  WordCable cable;
  cable.set_delays({0, 3, 10});
  EXPECT_THAT(cable.carry({0x3FF, 0x3FF, 0x3FF}), ElementsAre(0x3FF, 0x3F8, 0));
  EXPECT_THAT(cable.carry({0, 0, 0}), ElementsAre(0, 0x007, 0x3FF));
}

TEST(ReceiverCable, JitterFillsItsRangeAroundThePhaseAndSparesTheClock) {
  SerialCable cable(1);
  cable.eyes() = {.phase = {300, 0, 0}, .jitter = 200};
  std::vector<Femtoseconds> into_bit;
  unsigned levels = 0;
  for (Femtoseconds start = 0; start < 5'000'000; start += 10'000) {
    cable.carry({0x155, 0, 0}, start, 10'000);
    while (cable.next_edge() != SerialCable::no_edge) {
      const Femtoseconds time = cable.next_edge();
      const unsigned changed = levels ^ cable.levels_at(time);
      levels ^= changed;
      if (changed == 1) into_bit.push_back(time % 1000);
      EXPECT_TRUE(changed == 1 || (changed == 8 && time % 5000 == 0));
    }
  }
  EXPECT_EQ(into_bit.size(), 5000U);
  EXPECT_EQ(std::ranges::min(into_bit), 200);
  EXPECT_EQ(std::ranges::max(into_bit), 400);
}

TEST(ReceiverDecoder, OnlyBitNineOfATokenShowsAndItIsNotHeld) {
  Decoder decoder;
  const Video blank{0, false, true, false};
  decoder.decode(blank);
  EXPECT_EQ(decoder.decode(blank, {{0, 8}}).levels, hsync_pin);
  EXPECT_EQ(decoder.decode(blank, {{2, 9}}).levels, hsync_pin | ctl3_pin);
  EXPECT_EQ(decoder.decode(blank, {{0, 9}}).levels, hsync_pin | vsync_pin);
  const Expected pixel = decoder.decode({0x123456, true}, {{1, 4}});
  EXPECT_EQ(pixel.levels, de_pin | hsync_pin | 0x123456);
  EXPECT_EQ(pixel.unknown, 0x00FF00U);
}

// Where HSYNC rises after DE's fall, for lines of 61 pixels that have it at these places.
std::vector<int> regenerated_rises(const std::vector<int>& places) {
  SyncRegenerator regenerator;
  std::vector<int> rises;
  Levels last = hsync_pin;
  for (std::size_t line = 0; line <= places.size(); ++line) {
    const int place = places[line == 0 ? 0 : line - 1];
    for (int x = -10; x < 51; ++x) {
      const auto out = regenerator.push({x < 0                  ? de_pin
                                         : x >= place && x < 32 ? hsync_pin
                                                                : 0,
                                         0,
                                         {0, 0, x}});
      if (!out || out->unknown != 0) continue;
      if ((out->levels & ~last & hsync_pin) != 0) rises.push_back(out->place.pixel);
      last = out->levels;
    }
  }
  return rises;
}

TEST(ReceiverSyncs, GoToTheNearestMultipleAndStayThere) {
  EXPECT_THAT(regenerated_rises({11, 12, 13, 14, 13, 10, 9}), ElementsAre(8, 8, 8, 16, 16, 16, 8));
  EXPECT_THAT(regenerated_rises({12, 11, 13}), ElementsAre(16, 16, 16));
  EXPECT_EQ(regenerated({1280, 110, 40, 220}), (Axis{1280, 112, 40, 218}));
  EXPECT_EQ(regenerated({64, 4, 12, 12}), std::nullopt);
}

// A digit is a pixel, and a dot is blanking.
std::deque<Expected> steps_for(const OutputMode& mode, const std::string& pixels) {
  BusDriver driver(mode);
  std::deque<Expected> steps;
  for (const char pixel : pixels) driver.push({pixel == '.' ? 0 : de_pin | (pixel - '0')}, steps);
  return steps;
}

std::string wave(const std::deque<Expected>& steps, Levels pins) {
  std::string text;
  for (const Expected& step : steps) {
    const auto value = (step.levels & pins) >> std::countr_zero(pins);
    text += static_cast<char>('0' + value);
  }
  return text;
}

TEST(ReceiverBus, FollowsTheModeTable) {
  EXPECT_EQ(wave(steps_for({false, true, false}, "12.."), odck_pin), "01010101");
  EXPECT_EQ(wave(steps_for({false, false, false}, "12.."), odck_pin), "10101010");
  EXPECT_EQ(wave(steps_for({false, false, true}, "12.."), odck_pin), "10100000");
  const auto pairs = steps_for({true, true, false}, "123..45..");
  EXPECT_EQ(wave(pairs, odck_pin), "00110011110011");
  EXPECT_EQ(wave(pairs, qe_pins), "11113333334444");
  EXPECT_EQ(wave(pairs, qo_pins), "22220000005555");
  const auto staggered = steps_for({true, true, false, true}, "1234..");
  EXPECT_EQ(wave(staggered, qe_pins), "11133330");
  EXPECT_EQ(wave(staggered, qo_pins), "22224444");
}

TEST(ReceiverBus, APanelTakesPixelsOnlyAtTheLatchingEdge) {
  const auto shown = [](const OutputMode& driven, const OutputMode& read) {
    Panel panel(read);
    std::string text;
    for (const Expected& step : steps_for(driven, "1234..56......")) {
      const auto pixel = panel.see(step.levels);
      if (pixel) text += pixel->de ? static_cast<char>('0' + pixel->rgb) : '.';
    }
    return text;
  };
  EXPECT_EQ(shown({false, false, true}, {false, false}), "1234..56......");
  EXPECT_EQ(shown({true, true, true, true}, {true, true}), ".1234..56...");
  EXPECT_EQ(shown({true, true, true, true}, {true, false}), "..3204..06..");
}

TEST(ReceiverEdid, ReadsTimingsAndRefusesABadChecksum) {
  EdidBytes bytes{0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};
  bytes[18] = 1, bytes[19] = 4, bytes[20] = 0xA1, bytes[35] = 0x01;
  std::fill_n(&bytes[38], 16, 1);
  bytes[38] = 0x81, bytes[39] = 0x80;
  // 1280x720@60.
  const std::array<std::uint8_t, 18> hd{0x01, 0x1D, 0x00, 0x72, 0x51, 0xD0, 0x1E, 0x20, 0x6E,
                                        0x28, 0x55, 0x00, 0xC4, 0x8E, 0x21, 0x00, 0x00, 0x1E};
  std::ranges::copy(hd, &bytes[54]);
  EXPECT_THAT(read_edid(bytes).fault, Optional(HasSubstr("checksum")));
  bytes[127] = static_cast<std::uint8_t>(-std::accumulate(bytes.begin(), bytes.end(), 0));
  const Edid edid = read_edid(bytes);
  EXPECT_EQ(edid.fault, std::nullopt);
  EXPECT_EQ(edid.preferred, (Timing{{1280, 110, 40, 220, true}, {720, 5, 5, 20, true}}));
  using testing::FieldsAre;
  EXPECT_THAT(edid.modes, ElementsAre(FieldsAre("1280x720", 74.25), FieldsAre("800x600", 40),
                                      FieldsAre("1280x1024", 108)));
}

}  // namespace
}  // namespace tfpgen::model::rx
