#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <random>

#include "model/tfp410/fixtures.hpp"

namespace tfpgen::model::test {
namespace {

using testing::ElementsAre;

constexpr BusWord de_wire = 1U << 24;

std::vector<Sent> play(Chip& chip, const std::vector<Video>& video, const HdcpInputs& hdcp = {}) {
  std::vector<Sent> sent;
  sent.reserve(video.size());
  for (const Video& clock : video) sent.push_back(present(chip, clock, hdcp));
  return sent;
}

std::vector<int> clocks_where(const std::vector<Sent>& sent,
                              const std::function<bool(const Sent&)>& test) {
  std::vector<int> clocks;
  for (int clock = 0; clock < std::ssize(sent); ++clock) {
    if (test(sent[clock])) clocks.push_back(clock);
  }
  return clocks;
}

TEST(Bus, EachWidthAndEdgeTakesItsOwnSamples) {
  const auto second_pixel = [](int width, Edge edge) {
    Chip chip({.bus_width = width, .edge = edge});
    chip.clock(0xAAA111, de_wire | 0xBBB222);
    return chip.clock(de_wire | 0xCCC333, 0xDDD444).video;
  };
  EXPECT_EQ(second_pixel(24, Edge::rising), (Video{0xCCC333, true}));
  EXPECT_EQ(second_pixel(24, Edge::falling), (Video{0xDDD444, false}));
  EXPECT_EQ(second_pixel(12, Edge::rising), (Video{0x444333, true}));
  EXPECT_EQ(second_pixel(12, Edge::falling), (Video{0x333222, true}));
}

TEST(Bus, RegistersAndPinsSwitchItAtRunTime) {
  Chip chip({.control = Control::pins}, {.isel = false, .bsel = false});
  EXPECT_EQ(chip.clock(0xAAA111, 0xBBB222).video.rgb, 0x222111U);
  chip.set_pins({.bsel = false});
  EXPECT_EQ(chip.clock(0xAAA111, 0xBBB222).video.rgb, 0xAAA111U);
  write(chip, 0x08, {0xBD});
  EXPECT_EQ(chip.clock(0xAAA111, 0xBBB222).video.rgb, 0xBBB222U);
}

TEST(Blanking, HenAndVenForceTheSyncsLow) {
  Chip chip({.control = Control::i2c});
  write(chip, 0x08, {0xAF});
  EXPECT_EQ(present(chip, {.hsync = true, .vsync = true}).symbols[0], 0x154);
  write(chip, 0x08, {0x9F});
  EXPECT_EQ(present(chip, {.hsync = true, .vsync = true}).symbols[0], 0x0AB);
}

TEST(Blanking, CtlBitsByPartAndControl) {
  const auto ctl = [](const ChipSettings& settings, const Pins& pins = {}) {
    Chip chip(settings, pins);
    write(chip, 0x0A, {0x8C});
    return present(chip, {.ctl = 5}).video.ctl;
  };
  EXPECT_EQ(ctl({}), 1);
  EXPECT_EQ(ctl({.as_printed = true}), 5);
  EXPECT_EQ(ctl({.deskew = 0}), 0);
  EXPECT_EQ(ctl({.part = "tfp510"}), 0);
  EXPECT_EQ(ctl({.part = "sii164"}), 1);
  EXPECT_EQ(ctl({.control = Control::pins}, {.isel = false}), 1);
  EXPECT_EQ(ctl({.control = Control::pins}, {.isel = false, .dken = true}), 0);
  EXPECT_EQ(ctl({.control = Control::i2c}), 2);
  EXPECT_EQ(ctl({.as_printed = true, .control = Control::i2c}), 6);
  EXPECT_EQ(ctl({.part = "tfp510", .as_printed = true, .control = Control::i2c}), 2);
}

TEST(DeGenerator, MakesVgaFromItsRegisterValues) {
  Chip chip({.control = Control::i2c});
  write(chip, 0x32, {0x90, 0x40, 0x23, 0x00, 0x80, 0x02, 0xE0, 0x01});
  for (const Video& clock : card_video(vga, 1)) {
    Video without_de = clock;
    without_de.de = !clock.de;
    ASSERT_EQ(present(chip, without_de).video, clock);
  }
  EXPECT_TRUE(chip.video_settled());
}

TEST(DeGenerator, LineZeroStartsAtTheNextHsyncAfterALateVsync) {
  Chip chip({.de_generator = tiny});
  std::vector<Video> video = card_video(tiny, 1);
  video[2 * 28].vsync = true;
  EXPECT_EQ(clocks_where(play(chip, video), [](const Sent& sent) { return sent.video.de; }).at(0),
            7 * 28 + 9);
}

TEST(Resolution, CountsTotalsInElevenBitsUntilIselClearsThem) {
  Chip chip({.control = Control::i2c});
  EXPECT_EQ(read(chip, 0x3A, 4), Bytes(4, 0));
  EXPECT_TRUE(chip.resolution_settled());
  const std::vector<Video> frame = card_video({{1920, 88, 44, 148, true}, {4, 1, 1, 1, true}}, 1);
  play(chip, frame);
  EXPECT_EQ(chip.peek(0x3A).mask, 0xFF);
  EXPECT_EQ(chip.peek(0x3C).mask, 0x00);
  EXPECT_EQ(chip.peek(0x3D).mask, 0xF8);
  play(chip, frame);
  EXPECT_THAT(read(chip, 0x3A, 4), ElementsAre(152, 0, 7, 0));
  EXPECT_TRUE(chip.resolution_settled());
  play(chip, card_video(vga, 2));
  EXPECT_THAT(read(chip, 0x3A, 4), ElementsAre(0x20, 0x03, 0x0D, 0x02));
  chip.set_pins({.isel = false});
  chip.set_pins({});
  EXPECT_EQ(read(chip, 0x3A, 4), Bytes(4, 0));
}

TEST(Resolution, AValueThatChangedDuringTheTransactionIsMasked) {
  Chip chip({.control = Control::i2c});
  chip.i2c_start();
  play(chip, card_video(tiny, 3));
  EXPECT_EQ(chip.peek(0x3A).mask, 0x00);
  chip.i2c_stop();
  EXPECT_EQ(chip.peek(0x3A).mask, 0xFF);
}

TEST(Resolution, AValueThatChangedAndCameBackDuringTheTransactionIsMasked) {
  Chip chip({.control = Control::i2c});
  play(chip, card_video(tiny, 3));
  chip.i2c_start();
  EXPECT_EQ(chip.peek(0x3A).mask, 0xFF);
  play(chip, card_video({{20, 3, 4, 5}, tiny.vertical}, 1));
  play(chip, card_video(tiny, 3));
  EXPECT_EQ(chip.peek(0x3A).mask, 0x00);
}

TEST(HdcpStub, IsInvisibleWithEncryptLow) {
  Chip chip({.part = "tfp510", .hdcp_stub = true});
  const std::vector<Video> video = card_video(tiny, 3);
  const std::vector<Symbols> plain = encoded(video);
  const std::vector<Sent> sent = play(chip, video, {false, 0xFFFFFF});
  for (std::size_t clock = 0; clock < sent.size(); ++clock) {
    ASSERT_EQ(sent[clock].symbols, plain[clock]);
    ASSERT_EQ(sent[clock].hdcp, HdcpStrobes{});
  }
}

TEST(HdcpStub, PulsesCtl3AndMasksTheNextFrame) {
  Chip chip({.hdcp_stub = true});
  const std::vector<Video> frame = card_video(tiny, 1);
  const auto masked = [](const Sent& sent) { return sent.hdcp.pixel; };
  EXPECT_THAT(clocks_where(play(chip, frame, {true, 0x123456}), masked), ElementsAre());

  const std::vector<Sent> sent = play(chip, frame, {true, 0x123456});
  EXPECT_THAT(clocks_where(sent, [](const Sent& at) { return at.symbols[2] == 0x154; }),
              ElementsAre(56, 57, 58, 59, 60, 61, 62, 63));
  EXPECT_THAT(clocks_where(sent, [](const Sent& at) { return at.hdcp.frame_start; }),
              ElementsAre(56));
  EXPECT_THAT(clocks_where(sent, [](const Sent& at) { return at.hdcp.line_end; }),
              ElementsAre(193, 221, 249, 277, 305, 333, 361, 389));
  EXPECT_EQ(clocks_where(sent, masked).size(), 128U);
  EXPECT_EQ(sent[177].video.rgb, 0xEDCBA9U);
  EXPECT_THAT(clocks_where(play(chip, frame), masked), ElementsAre());
}

TEST(HdcpStub, MasksAreUndefinedAfterALineThatRunsAcrossVsync) {
  const auto exact_after = [](bool de_at_transition) {
    Chip chip({.hdcp_stub = true});
    const Video blank;
    const Video active{0, true};
    const Video active_in_sync{0, true, false, true};
    const Video blank_in_sync{0, false, false, true};
    const Video transition = de_at_transition ? active_in_sync : blank_in_sync;
    return play(chip, {blank, blank, blank, active, transition, blank_in_sync, active_in_sync},
                {true, 0x123456})
        .back()
        .exact;
  };
  EXPECT_TRUE(exact_after(false));
  EXPECT_FALSE(exact_after(true));
}

TEST(Settling, OnlyWritesThatShapeTheVideoCount) {
  Chip chip({.control = Control::i2c, .landing_clocks = 10});
  EXPECT_THAT(
      clocks_where(play(chip, card_video(tiny, 1)), [](const Sent& sent) { return !sent.exact; }),
      ElementsAre(0, 1));
  write(chip, 0x08, {0xF7, 0x39, 0x21});
  chip.set_pins({.rsen = false, .cfg = 1});
  EXPECT_EQ(chip.video_changes(), 0U);
  EXPECT_TRUE(chip.video_settled());
  write(chip, 0x08, {0xAF});
  EXPECT_EQ(chip.video_changes(), 1U);
  EXPECT_FALSE(chip.video_settled());
  EXPECT_EQ(
      clocks_where(play(chip, card_video(tiny, 1)), [](const Sent& sent) { return !sent.exact; })
          .size(),
      12U);
}

// A chip and its sequence of masks, which restarts with each encrypted frame.
struct Transmitter {
  Sent clock(BusWord rise, BusWord fall, bool encrypt) {
    const Sent sent = chip.clock(rise, fall, {encrypt, masks * 0x9E3779U});
    if (sent.hdcp.pixel) ++masks;
    if (sent.hdcp.frame_start) masks = 0;
    return sent;
  }

  Chip chip;
  std::uint32_t masks = 0;
};

std::function<void(Chip&)> random_change(std::mt19937& random) {
  constexpr std::array<std::uint8_t, 8> addresses = {0x08, 0x08, 0x0A, 0x32,
                                                     0x33, 0x33, 0x34, 0x38};
  const std::uint8_t address = addresses[random() % addresses.size()];
  const std::uint8_t value = random() & (address <= 0x0A ? 0xFF : address == 0x33 ? 0x70 : 0x07);
  const Pins pins = {
      .isel = random() % 4 != 0, .bsel = random() % 2 == 0, .edge_htplg = random() % 2 == 0};
  if (random() % 3 == 0) return [pins](Chip& chip) { chip.set_pins(pins); };
  return [address, value](Chip& chip) { write(chip, address, {value}); };
}

// A second chip stands for hardware: it gets each change late, by a random number of clocks.
TEST(Settling, WhatIsMarkedExactDoesNotDependOnWhenChangesLand) {
  constexpr int longest_landing = 40;
  const ChipSettings settings = {.control = Control::pins,
                                 .de_generator = tiny,
                                 .hdcp_stub = true,
                                 .landing_clocks = longest_landing};
  Transmitter model{Chip(settings)};
  Transmitter hardware{Chip(settings)};
  std::mt19937 random(1);
  RasterWalker at(tiny);
  std::function<void(Chip&)> change;
  int lands_at = -1;
  int exact = 0;
  int readable = 0;
  bool encrypt = false;
  bool settled = false;
  constexpr int total_clocks = 1'000'000;
  for (int clock = 0; clock < total_clocks; ++clock) {
    if (clock > lands_at && random() % 1000 == 0) {
      change = random_change(random);
      change(model.chip);
      lands_at = clock + static_cast<int>(random() % (longest_landing + 1));
      settled = false;
    }
    if (clock == lands_at) change(hardware.chip);
    if (random() % 700 == 0) encrypt = !encrypt;
    const BusWord rise = to_bus(at.video(random()));
    at.advance();
    const BusWord fall = to_bus(at.video(random()));
    const bool input_vsync_moved =
        at.column() <= 1 && (at.line() == 0 || at.line() == tiny.vertical.sync);
    const Sent expected = model.clock(rise, fall, encrypt);
    const Sent seen = hardware.clock(rise, fall, encrypt);
    ASSERT_TRUE(!expected.exact || expected.symbols == seen.symbols) << clock;
    // A line that runs across a VSYNC transition belongs to no frame.
    if (expected.video.de && input_vsync_moved) settled = false;
    ASSERT_TRUE(!settled || (expected.exact && expected.hdcp == seen.hdcp)) << clock;
    settled = model.chip.video_settled();
    exact += expected.exact ? 1 : 0;
    if (clock < lands_at || !model.chip.pins().isel) continue;
    for (const std::uint8_t address : {0x3A, 0x3C}) {
      const ReadByte byte = model.chip.peek(address);
      ASSERT_EQ((byte.value ^ hardware.chip.peek(address).value) & byte.mask, 0) << clock;
    }
    readable += model.chip.resolution_settled() ? 1 : 0;
  }
  EXPECT_GT(exact, total_clocks * 2 / 3);
  EXPECT_GT(readable, total_clocks / 3);
}

}  // namespace
}  // namespace tfpgen::model::test
