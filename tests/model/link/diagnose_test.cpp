#include "model/link/diagnose.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "model/fixtures.hpp"

namespace tfpgen::model::test {
namespace {

using testing::AllOf;
using testing::Field;
using testing::HasSubstr;

std::vector<Video> noise() {
  std::vector<Video> video = card_video(tiny, 1);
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
