#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "model/tfp420/chip.hpp"
#include "model/tfp420/colour.hpp"
#include "model/tfp420/host.hpp"

namespace tfpgen::model::tfp420 {
namespace {

using Words = std::vector<std::uint32_t>;

constexpr Timing timing_480i = {{1440, 38, 124, 114}, {480, 4, 3, 15}, true};
constexpr Timing timing_576i = {{1440, 24, 126, 138}, {576, 2, 3, 19}, true};

// Long enough in blanking to count as 625 lines.
constexpr Timing short_fields = {{16, 24, 126, 138}, {4, 2, 3, 1}, true};

Chip chip_for(Format format, bool ycrcb = true) {
  return Chip({.start_enabled = true, .format = format, .ycrcb = ycrcb, .landing_clocks = 40});
}

void poke(Chip& chip, const RegisterWrite& change) {
  chip.i2c_start();
  chip.i2c_address(0x20, false);
  chip.i2c_write(change.sub_address);
  chip.i2c_write(change.value);
  chip.i2c_stop();
}

// The active pixels for one DE pulse, given as rising << 12 | falling.
Words shown_line(Chip& chip, const Words& data) {
  Words shown;
  const auto send = [&](BusWord rise, BusWord fall) {
    const Sent sent = chip.clock(rise, fall);
    if (sent.video.de) shown.push_back(sent.video.rgb);
  };
  for (const std::uint32_t word : data) send(1 << 24 | word >> 12, word & 0xFFF);
  for (int i = 0; i < 4; ++i) send(0, 0);
  return shown;
}

TEST(Tfp420Video, BusOrdersAreTheDatasheets) {
  const Words pixels = {0x9C5A63, 0x117122, 0x33A544, 0x55B666};
  const std::vector<Words> full = {{0x9C5A63}, {0xA639C5}, {0x9A9CC3}, {0xCC39A9}};
  const std::vector<Words> subsampled = {{0x063000, 0x071000, 0x09C000, 0x0B6000},
                                         {0x09C000, 0x071000, 0x063000, 0x0B6000},
                                         {0x06305A, 0x09C071, 0x0440A5, 0x0330B6},
                                         {0x09C05A, 0x063071, 0x0330A5, 0x0440B6}};
  for (int code = 0; code < 14; ++code) {
    SCOPED_TRACE(code);
    const Words& bus = (code < 8 ? full : subsampled)[code % 4];
    HostBus host;
    for (std::size_t i = 0; i < bus.size(); ++i) {
      const BusWords words = host.pack({pixels[i], true}, {}, code, 0);
      EXPECT_EQ((words.rise & 0xFFF) << 12 | words.fall, bus[i]);
    }
    Words expected = {0x9C7163, 0x9C7163, 0x9CB663, 0x9CB663};
    if (code == 10 || code == 11) expected = {0x9C5A63, 0x9C7163, 0x33A544, 0x33B644};
    if (code < 8) expected = {0x9C5A63};
    for (std::uint32_t& pixel : expected) pixel = to_rgb(pixel, {code});

    Chip chip = chip_for({code});
    Words line = bus;
    if (code >= 12) {
      line = {0xFF000, 0, 0, 0x9D000};
      line.resize(284, 0x10000);
      line.insert(line.end(),
                  {0xFF000, 0, 0, 0x80000, bus[0], bus[1], bus[2], bus[3], 0xFF000, 0, 0, 0x9D000});
    }
    EXPECT_EQ(shown_line(chip, line), expected);
  }
}

TEST(Tfp420Video, HostProtectsItsCodes) {
  Words codes;
  for (int fvh = 0; fvh < 8; ++fvh) {
    codes.push_back(HostBus().pack({}, {3, fvh >= 4, fvh % 4 >= 2, fvh % 2 == 1}, 12, 0).rise);
  }
  EXPECT_EQ(codes, (Words{0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1}));
  const BusWords noisy = HostBus().pack({}, {}, 12, ~0ULL);
  EXPECT_EQ(noisy.rise, 0x07000FFEU);
  EXPECT_EQ(noisy.fall, 0x07000FFFU);
}

TEST(Tfp420Video, TheFirstFrameIsExactInEveryFormatDespiteNoise) {
  std::mt19937_64 random(1);
  for (int code = 0; code < 14; ++code) {
    SCOPED_TRACE(code);
    const Format format = {code, code % 3 == 0};
    Words picture(16 * 4);
    for (std::uint32_t& pixel : picture) pixel = random() & 0xFFFFFF;
    picture[0] = picture[1] = 0xFF00FF;
    Words shown(picture.size(), ~0U);
    Chip chip = chip_for(format);
    HostBus host;
    RasterWalker in(short_fields);
    RasterWalker out(short_fields);
    for (int clock = 0; clock < short_fields.clocks_per_frame() + 3; ++clock, in.advance()) {
      const Video video = in.video(in.de() ? picture[in.y() * 16 + in.x()] : 0);
      const BusWords words = host.pack(video, in.marks(), code, random());
      const Sent sent = chip.clock(words.rise, words.fall);
      if (clock < chip.lookahead()) continue;
      if (sent.exact) {
        ASSERT_EQ(sent.video.de, out.de());
        if (out.de()) shown[out.y() * 16 + out.x()] = sent.video.rgb;
      }
      out.advance();
    }
    EXPECT_EQ(shown, shown_through(picture, 16, format));
  }
}

TEST(Tfp420Video, MissingFormatsSendBlanking) {
  for (Chip chip : {chip_for({14}), chip_for({15}), chip_for({4}, false), chip_for({12}, false)}) {
    for (int i = 0; i < 3; ++i) chip.clock(to_bus({0x123, true, true, false, 7}), 0);
    EXPECT_EQ(chip.clock(0, 0).symbols, (Symbols{0x0AB, 0x354, 0x354}));
  }
  Chip small = chip_for({0, true}, false);
  EXPECT_EQ(shown_line(small, {0x1080EB}), Words{0x1080EB});
}

TEST(Tfp420Video, BarsDivideThePreviousLine) {
  Chip chip = chip_for({});
  shown_line(chip, Words(15));
  poke(chip, {0x3A, 0x80});
  EXPECT_EQ(shown_line(chip, Words(9)), (Words{0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF,
                                               0xFF0000, 0x0000FF, 0x000000, 0x000000}));
  shown_line(chip, Words(7));
  const Words widest = shown_line(chip, Words(1025));
  EXPECT_EQ(widest[1023], 0xFFFFFFU);
  EXPECT_EQ(widest[1024], 0xFFFF00U);
}

// Lines have BT.656's numbers. `vsync_line` is where CEA-861 starts the first field's VSYNC.
void expect_cea_timing(const Timing& timing, int vsync_line, bool (*f)(int), bool (*v)(int)) {
  constexpr std::uint8_t xy[] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
  const int lines = timing.lines();
  const int total = timing.horizontal.total();
  const int sav = total - 1440 - 4;
  Chip chip = chip_for({12});
  RasterWalker at(timing, total - timing.horizontal.front - chip.lookahead(), lines - 2);
  for (int n = -1; n <= lines; ++n) {
    const int line = (vsync_line - 1 + n + lines) % lines + 1;
    const int fv = (f(line) ? 4 : 0) + (v(line) ? 2 : 0);
    for (int column = 0; column < total; ++column, at.advance()) {
      const int into_code = column < sav ? column : column - sav;
      BusWord byte = column % 2 == 0 ? 0x80 : 0x10;
      if (into_code < 3) byte = into_code == 0 ? 0xFF : 0;
      if (into_code == 3) byte = xy[fv + (column < sav ? 1 : 0)];
      const Sent sent = chip.clock(byte, 0);
      const bool settled = n > 0 || (n == 0 && column >= 3);
      const Video& video = sent.video;
      if (sent.exact != settled || (settled && (video.de != at.de() || video.hsync != at.hsync() ||
                                                video.vsync != at.vsync()))) {
        FAIL() << "line " << line << ", column " << column - 3;
      }
    }
  }
}

TEST(Tfp420Video, A525LineStreamBecomes480i) {
  expect_cea_timing(
      timing_480i, 4, [](int line) { return line < 4 || line >= 266; },
      [](int line) { return line < 20 || (line >= 264 && line < 283); });
}

TEST(Tfp420Video, A625LineStreamBecomes576i) {
  expect_cea_timing(
      timing_576i, 1, [](int line) { return line >= 313; },
      [](int line) { return line < 23 || (line >= 311 && line < 336) || line >= 624; });
}

TEST(Tfp420Video, ExactPixelsDoNotDependOnWhenChangesLand) {
  std::mt19937_64 random(420);
  Chip model = chip_for({});
  Chip late = model;
  HostBus host;
  RasterWalker at(short_fields);
  int code = 0;
  int exact_pixels = 0;
  for (int round = 0; round < 400; ++round) {
    const int kind = static_cast<int>(random() % 4);
    if (kind == 0) code = static_cast<int>(random() % 2 == 0 ? random() % 16 : 12);
    RegisterWrite change = {0x3A, static_cast<std::uint8_t>((random() & 0xA0) | code)};
    if (kind == 2) change = {0x3D, static_cast<std::uint8_t>(random() & 3)};
    const bool garbled = kind == 3;
    poke(model, change);
    if (garbled) model.unsettle();
    const int delay = static_cast<int>(random() % 41);
    // Each round ends near a line's picture, where a change does most harm.
    const int length = static_cast<int>(1 + random() % 8) * short_fields.horizontal.total();
    for (int clock = 0; clock < length || at.x() != round % 60 - 44; ++clock, at.advance()) {
      if (clock == delay) poke(late, change);
      const BusWords words = host.pack(at.video(random() & 0xFFFFFF), at.marks(), code, random());
      BusWord seen = words.rise;
      if (garbled && clock < delay) {
        seen = (random() & 0x07000F00) | (clock % 4 == 0 ? 0xFF : 0);
        if (clock % 4 == 3) seen |= random() & 0xFF;
      }
      const Sent expected = model.clock(words.rise, words.fall);
      const Sent actual = late.clock(seen, words.fall);
      if (!expected.exact) continue;
      ASSERT_EQ(actual.symbols, expected.symbols) << "round " << round << ", clock " << clock;
      if (expected.video.de) ++exact_pixels;
    }
  }
  EXPECT_GT(exact_pixels, 2000);
}

}  // namespace
}  // namespace tfpgen::model::tfp420
