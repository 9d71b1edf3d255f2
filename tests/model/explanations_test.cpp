#include <gmock/gmock.h>

#include <functional>

#include "model/diagnose.hpp"
#include "model/explain.hpp"
#include "model/fixtures.hpp"

namespace tfpgen::model::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;

auto reason(Problem problem, const std::vector<RegisterWrite>& writes) {
  return AllOf(Field(&Reason::problem, problem), Field(&Reason::writes, writes));
}

void mend(Chip& chip, const Host& host) {
  for (const Reason& found : explain(chip, host)) {
    for (const auto& [address, value] : found.writes) write(chip, address, {value});
  }
}

TEST(Explain, NamesThePdBitOfAnUntouchedChip) {
  EXPECT_EQ(to_text(explain(Chip({.control = Control::i2c, .address_strap = 2}), {kVga})),
            "the chip is powered down: PD (bit 0 of CTL_1_MODE, 0x08) is 0\n  help: set PD: i2cset "
            "-y 0 0x3a 0x08 0xbf\n");
  EXPECT_THAT(explain(Chip({.control = Control::i2c, .start_enabled = true}), {kVga}), IsEmpty());
  EXPECT_THAT(explain(Chip({.control = Control::i2c}, {.isel = false}), {kVga}),
              ElementsAre(reason(Problem::held_in_reset, {}),
                          reason(Problem::powered_down, {{0x08, 0xBF}})));
}

TEST(Explain, EachWriteBuildsOnTheOneBefore) {
  Chip chip({.control = Control::i2c});
  write(chip, 0x08, {0x44});
  EXPECT_THAT(explain(chip, {kVga, 12}), ElementsAre(reason(Problem::powered_down, {{8, 0x45}}),
                                                     reason(Problem::tmds_disabled, {{8, 0x05}}),
                                                     reason(Problem::hsync_disabled, {{8, 0x15}}),
                                                     reason(Problem::vsync_disabled, {{8, 0x35}}),
                                                     reason(Problem::wrong_bus_width, {{8, 0x31}}),
                                                     reason(Problem::halves_swapped, {{8, 0x33}})));
}

TEST(Explain, StrapsAreMendedWithoutWrites) {
  EXPECT_THAT(explain(Chip({}, {.pd_n = false}), {kVga, 24, Edge::falling, false}),
              ElementsAre(reason(Problem::powered_down, {}), reason(Problem::wrong_edge, {}),
                          reason(Problem::no_de, {})));
  EXPECT_THAT(to_text(explain(Chip({.control = Control::pins}, {.isel = false}), {kVga, 12})),
              HasSubstr("tie the BSEL pin low"));
  EXPECT_THAT(explain(Chip({.part = "sii164", .control = Control::i2c, .start_enabled = true}),
                      {.timing = kVga, .drives_de = false}),
              ElementsAre(reason(Problem::no_de, {})));
}

TEST(Explain, GivesTheDeGeneratorValuesThatTheModeNeeds) {
  Chip chip({.control = Control::i2c, .start_enabled = true});
  write(chip, 0x32, {0x00, 0x70, 0x00});
  const std::vector<Reason> reasons = explain(chip, {kVga});
  EXPECT_THAT(reasons, ElementsAre(reason(Problem::de_generator_values, {{0x32, 0x90},
                                                                         {0x34, 0x23},
                                                                         {0x36, 0x80},
                                                                         {0x37, 0x02},
                                                                         {0x38, 0xE0},
                                                                         {0x39, 0x01},
                                                                         {0x33, 0x40}})));
  EXPECT_THAT(to_text(reasons), AllOf(HasSubstr("DE_DLY (0x32, 0x33) is 0, the mode needs 144"),
                                      HasSubstr("DE_TOP (0x34) is 0, the mode needs 35")));
  EXPECT_THAT(explain(chip, {{{2560, 48, 32, 80}, kVga.vertical}}),
              ElementsAre(reason(Problem::de_generator_values, {{0x33, 0x30}})));
}

TEST(Explain, ItsWritesBringThePictureBack) {
  const Timing long_sync = {{16, 3, 300, 300, true}, kTiny.vertical};
  for (int ctl_1_mode = 0; ctl_1_mode < 128; ++ctl_1_mode) {
    const Host host = {.timing = ctl_1_mode == 0 ? long_sync : kTiny, .drives_de = false};
    Chip chip({.control = Control::i2c});
    write(chip, 0x08, {static_cast<std::uint8_t>(ctl_1_mode)});
    mend(chip, host);
    ASSERT_THAT(explain(chip, host), IsEmpty());
    ASSERT_TRUE(chip.tx_enable());
    for (const Video& clock : card_video(host.timing, 1))
      ASSERT_EQ(chip.clock(to_bus(clock) & ~(1U << 24), 0).video, clock);
  }
}

std::vector<Video> noise() {
  std::vector<Video> video = card_video(kTiny, 1);
  for (std::uint32_t clock = 0; clock < video.size(); ++clock)
    video[clock].rgb = clock * 0x9E3779B1U >> 8;
  return video;
}

Diagnosis diagnosed(const std::vector<Symbols>& seen) {
  return diagnose(encoded(noise()), seen).value_or(Diagnosis{.text = "nothing"});
}

Diagnosis on_the_line(const std::function<void(Symbols&)>& fault) {
  std::vector<Symbols> seen = encoded(noise());
  for (Symbols& symbols : seen) fault(symbols);
  return diagnosed(seen);
}

// The fault is given each clock, and the true video of the clocks before and after it.
Diagnosis in_the_source(const std::function<void(Video&, const Video&, const Video&)>& fault) {
  const std::vector<Video> right = noise();
  std::vector<Video> seen = right;
  for (std::size_t at = 0; at < seen.size(); ++at) {
    fault(seen[at], right[(at + seen.size() - 1) % seen.size()], right[(at + 1) % seen.size()]);
  }
  return diagnosed(encoded(seen));
}

Diagnosis in_each_pixel(const std::function<std::uint32_t(std::uint32_t)>& fault) {
  return in_the_source([&](Video& now, const Video&, const Video&) { now.rgb = fault(now.rgb); });
}

void expect_cause(const Diagnosis& diagnosis, Cause cause, const std::string& text) {
  EXPECT_EQ(diagnosis.cause, cause) << diagnosis.text;
  EXPECT_THAT(diagnosis.text, AllOf(HasSubstr(text), testing::Not(HasSubstr("; or"))));
}

void reverse_bits(Symbols& symbols) {
  for (Symbol& symbol : symbols) {
    const Symbol sent = symbol;
    for (int bit = 0; bit < 10; ++bit) symbol = (symbol << 1 | (sent >> bit & 1)) & 0x3FF;
  }
}

TEST(Diagnose, FaultsOnTheLine) {
  expect_cause(on_the_line([](Symbols& s) { std::swap(s[0], s[2]); }), Cause::lanes_swapped,
               "lane 0 (blue) carries lane 2 (red)");
  expect_cause(on_the_line([](Symbols& s) { s[1] ^= 0x3FF; }), Cause::pair_inverted,
               "lane 1 (green) is inverted");
  expect_cause(on_the_line(reverse_bits), Cause::bit_order_reversed, "bit 0");
  expect_cause(on_the_line([](Symbols& s) { s[2] |= 0x020; }), Cause::stuck_bit,
               "bit 5 of the symbols on lane 2 (red) is stuck at 1");
  expect_cause(on_the_line([](Symbols& s) {
                 if (is_data_symbol(s[0])) s[0] = encode_byte(decode_byte(s[0]), 0).symbol;
               }),
               Cause::wrong_disparity, "DC balance");
}

TEST(Diagnose, FaultsInThePixels) {
  expect_cause(
      in_each_pixel([](std::uint32_t p) { return (p & 0xFF) << 16 | (p & 0xFF00) | p >> 16; }),
      Cause::red_blue_swapped, "red and blue");
  expect_cause(in_each_pixel([](std::uint32_t p) { return (p & 0xFFF) << 12 | p >> 12; }),
               Cause::halves_swapped, "of each pixel");
  expect_cause(in_each_pixel([](std::uint32_t p) { return p & ~0x020000U; }), Cause::stuck_bit,
               "DATA[17] is stuck at 0");
  expect_cause(in_each_pixel([](std::uint32_t p) { return p | 0x008008; }), Cause::stuck_bit,
               "DATA[3] of the 12 wires is stuck at 1");
}

TEST(Diagnose, FaultsInTime) {
  using Ref = const Video&;
  expect_cause(in_the_source([](Video& now, Ref, Ref) { now.vsync = !now.vsync; }),
               Cause::sync_inverted, "VSYNC is");
  expect_cause(in_the_source([](Video& now, Ref, Ref) { now.hsync = !now.hsync; }),
               Cause::sync_inverted, "HSYNC is");
  expect_cause(in_the_source([](Video& now, Ref, Ref) { std::swap(now.hsync, now.vsync); }),
               Cause::syncs_swapped, "swapped");
  expect_cause(in_the_source([](Video& now, Ref before, Ref) { now.rgb = before.rgb; }),
               Cause::pixel_late, "against DE");
  expect_cause(in_the_source([](Video& now, Ref, Ref after) { now = after; }), Cause::pixel_early,
               "the symbols");
  expect_cause(in_the_source([](Video& now, Ref, Ref after) {
                 now.rgb = (after.rgb & 0xFFF) << 12 | now.rgb >> 12;
               }),
               Cause::halves_swapped, "wrong edge");
  expect_cause(in_the_source([](Video& now, Ref before, Ref) {
                 now.rgb = (before.rgb & 0xFFF000) | (now.rgb & 0xFFF);
               }),
               Cause::halves_swapped, "neighbouring");
}

TEST(Diagnose, SaysWhatItCannotTellApartAndDoesNotGuess) {
  const std::vector<Symbols> idle(4, {0x354, 0x354, 0x354});
  const std::vector<Symbols> inverted(4, {0x0AB, 0x354, 0x354});
  EXPECT_THAT(
      diagnose(idle, inverted),
      testing::Optional(
          Field(&Diagnosis::text, "HSYNC is inverted; or the pair of lane 0 (blue) is inverted")));
  EXPECT_FALSE(diagnose(idle, idle));
  EXPECT_EQ(in_each_pixel([](std::uint32_t p) { return p ^ 0x5A5A5A; }).text, "nothing");
}

}  // namespace
}  // namespace tfpgen::model::test
