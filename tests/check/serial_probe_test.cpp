// The probe on waveforms made here, with no design and no simulator.
#include "check/serial_probe.hpp"

#include <gmock/gmock.h>

#include "check/mismatch.hpp"

namespace tfpgen::test {
namespace {

using check::PadLevels;
using check::SerialProbe;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr sim::Time bit_time = 4 * sim::nanosecond;  // a pixel clock of 25 MHz
constexpr PadLevels pads_off{.plus_floats = 0xF, .minus_floats = 0xF};
constexpr model::Symbols blanking{0x354, 0x354, 0x354};
constexpr std::array<model::Symbols, 3> three_pixels{
    {{0x100, 0x1FF, 0x133}, {0x3FF, 0x200, 0x2CC}, {0x100, 0x0FF, 0x1F0}}};

// Four pairs with a probe on their far end.
struct Pairs {
  explicit Pairs(const SerialProbe::Wiring& wiring = {.has_minus = true})
      : probe(wiring), has_minus(wiring.has_minus) {}

  void hold(const PadLevels& pads, sim::Time duration) {
    const SerialProbe::Event event = probe.feed(now, pads);
    if (event == SerialProbe::Event::symbols) {
      seen.push_back(probe.symbols());
    } else if (event != SerialProbe::Event::none) {
      changes.push_back(event);
    }
    now += duration;
  }

  void hold_lanes(unsigned lanes, sim::Time duration) {
    const unsigned plus = lanes ^ inverted;
    hold({.plus = plus, .minus = has_minus ? plus ^ 0xF : 0}, duration);
  }

  void send(const model::Symbols& symbols, int first_bit = 0) {
    for (int bit = first_bit; bit < 10; ++bit) {
      unsigned lanes = bit < 5 ? 8 : 0;
      for (int lane = 0; lane < 3; ++lane) lanes |= (symbols.at(lane) >> bit & 1U) << lane;
      hold_lanes(lanes, bit_time);
    }
  }

  void send_blanking(int count = 20) {
    while (count-- > 0) send(blanking);
  }

  // What the probe makes of a line of three pixels.
  std::vector<model::Symbols> carry_line() {
    seen.clear();
    send_blanking();
    for (const model::Symbols& pixel : three_pixels) send(pixel);
    send_blanking(3);
    std::vector<model::Symbols> pixels = seen;
    std::erase(pixels, blanking);
    return pixels;
  }

  SerialProbe probe;
  bool has_minus;
  unsigned inverted = 0;  // lane n in bit n
  sim::Time now = 0;
  std::vector<model::Symbols> seen;
  std::vector<SerialProbe::Event> changes;
};

auto is_the_line() { return testing::ElementsAreArray(three_pixels); }
auto is_refused(const std::string& text) { return ThrowsMessage<check::Mismatch>(HasSubstr(text)); }

TEST(SerialProbe, FindsTheRateAndTheSymbolsWhereverItJoins) {
  for (const bool has_minus : {false, true}) {
    for (int first_bit = 0; first_bit < 10; ++first_bit) {
      Pairs pairs({has_minus});
      pairs.send(blanking, first_bit);
      EXPECT_THAT(pairs.carry_line(), is_the_line()) << first_bit;
      EXPECT_DOUBLE_EQ(pairs.probe.pixel_hertz(), 25e6);
      EXPECT_EQ(pairs.probe.why_no_symbols(pairs.now), "");
    }
  }
}

TEST(SerialProbe, UndoesOnlyTheCrossingsThatItIsToldOf) {
  Pairs told({.has_minus = true, .crossed = 0b1010});
  told.inverted = 0b1010;
  EXPECT_THAT(told.carry_line(), is_the_line());

  Pairs untold;
  untold.inverted = 0b1000;
  EXPECT_THAT([&] { untold.carry_line(); }, is_refused("its pair is inverted"));
}

TEST(SerialProbe, HoldsTheLinkToARateOnceItIsGivenOne) {
  const auto expecting = [](double hertz) {
    Pairs pairs;
    pairs.probe.expect_rate(hertz, 0.005);
    return pairs.carry_line();
  };
  EXPECT_THAT(expecting(25.1e6), is_the_line());
  EXPECT_THAT([&] { expecting(25.2e6); },
              is_refused("a pixel clock of 25 MHz, where 25.2 MHz is wanted (-0.79%)"));
  EXPECT_THAT([&] { expecting(12.5e6); }, is_refused("twice the pixel clock's rate"));
}

TEST(SerialProbe, ReportsPadsThatFloatAndLocksAfreshAfterwards) {
  using Event = SerialProbe::Event;
  Pairs pairs;
  pairs.send_blanking();
  pairs.hold(pads_off, 33 * bit_time / 10);
  EXPECT_TRUE(pairs.probe.floating());
  EXPECT_EQ(pairs.probe.why_no_symbols(pairs.now), "the pads float");
  EXPECT_THAT(pairs.carry_line(), is_the_line());
  EXPECT_THAT(pairs.changes, ElementsAre(Event::driven, Event::floated, Event::driven));
}

TEST(SerialProbe, RefusesWhatNoMonitorCouldFollow) {
  const auto after_blanking = [](auto spoil) {
    return [spoil] {
      Pairs pairs;
      pairs.send_blanking();
      spoil(pairs);
      pairs.send_blanking();
    };
  };
  EXPECT_THAT(
      after_blanking([](Pairs& pairs) { pairs.hold({.plus = 0xA, .minus = 0x7}, bit_time); }),
      is_refused("the pair of lane 1 (green) is not complementary"));
  EXPECT_THAT(after_blanking(
                  [](Pairs& pairs) { pairs.hold({.plus_floats = 0x4, .minus = 0xF}, bit_time); }),
              is_refused("a pad of lane 2 (red) floats while others are driven"));
  EXPECT_THAT(after_blanking([](Pairs& pairs) { pairs.hold_lanes(0x9, bit_time / 2); }),
              is_refused("the pads change 0.5 bit times after their last edge"));
  EXPECT_THAT(after_blanking([](Pairs& pairs) { pairs.now += 20 * bit_time; }),
              is_refused("a clock that stopped"));
}

TEST(SerialProbe, SaysWhyNoSymbolsCome) {
  Pairs pairs;
  pairs.hold_lanes(0, 100 * bit_time);
  EXPECT_EQ(pairs.probe.why_no_symbols(pairs.now), "lane 3 (clock) does not toggle");
  for (int count = 0; count < 20; ++count) pairs.send({0x354, 0x000, 0x354});
  EXPECT_THAT(pairs.probe.why_no_symbols(pairs.now),
              HasSubstr("no run of 8 equal control tokens on lane 1 (green)"));
  EXPECT_THAT(pairs.seen, ElementsAre());
}

TEST(SerialProbe, IgnoresTheTimingWhileItIsMuted) {
  Pairs pairs;
  pairs.send_blanking();
  pairs.probe.mute(true);
  for (int edge = 1; edge < 20; ++edge) pairs.hold_lanes(edge % 2 * 0xF, edge * bit_time / 7);
  pairs.probe.mute(false);
  EXPECT_THAT(pairs.carry_line(), is_the_line());
}

}  // namespace
}  // namespace tfpgen::test
