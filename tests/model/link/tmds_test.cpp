#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <set>

#include "model/fixtures.hpp"
#include "model/link/coverage.hpp"

namespace tfpgen::model::test {
namespace {

using testing::ElementsAre;

std::vector<Symbol> encode_line(const Bytes& bytes) {
  Encoder encoder;
  std::vector<Symbol> symbols;
  for (const std::uint8_t byte : bytes) symbols.push_back(encoder.data(byte));
  return symbols;
}

TEST(Tmds, LiteralVectors) {
  EXPECT_THAT(encode_line(Bytes(10, 0x00)),
              ElementsAre(0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x100));
  EXPECT_THAT(encode_line(Bytes(3, 0xFF)), ElementsAre(0x200, 0x0FF, 0x0FF));
  EXPECT_THAT(encode_line({0x10, 0x55, 0xAA}), ElementsAre(0x1F0, 0x133, 0x233));
  EXPECT_EQ(decode_byte(0x100 ^ symbol_mask), 0xFE);
}

TEST(Tmds, BlackLineEndsAtMinusEightAndBlankingClearsIt) {
  Encoder encoder;
  for (int x = 0; x < 640; ++x) encoder.data(0);
  EXPECT_EQ(encoder.disparity(), -8);
  encoder.control(0);
  EXPECT_EQ(encoder.disparity(), 0);
}

TEST(Tmds, LanesCarryTheirOwnSignals) {
  LinkEncoder link;
  EXPECT_THAT(link.encode({.rgb = 0xFF0000, .de = true}), ElementsAre(0x100, 0x100, 0x200));
  EXPECT_THAT(link.encode({.hsync = true}), ElementsAre(0x0AB, 0x354, 0x354));
  EXPECT_THAT(link.encode({.vsync = true}), ElementsAre(0x154, 0x354, 0x354));
  EXPECT_THAT(link.encode({.ctl = 1}), ElementsAre(0x354, 0x154, 0x354));
  EXPECT_THAT(link.encode({.ctl = 2}), ElementsAre(0x354, 0x354, 0x0AB));
  EXPECT_THAT(link.encode({.hsync = true, .vsync = true, .ctl = 4}),
              ElementsAre(0x2AB, 0x354, 0x154));
}

TEST(Tmds, EveryCaseDecodesAndKeepsTheBalance) {
  std::set<Symbol> symbols;
  for (int disparity = -8; disparity <= 8; disparity += 2) {
    for (int byte = 0; byte < 256; ++byte) {
      const auto [symbol, next] = encode_byte(byte, disparity);
      ASSERT_EQ(decode_byte(symbol), byte);
      ASSERT_EQ(next, disparity + symbol_disparity(symbol));
      ASSERT_LE(std::abs(next), 8);
      ASSERT_LE(std::popcount((symbol ^ symbol >> 1) & 0x1FFU), 5);
      symbols.insert(symbol);
    }
  }
  EXPECT_EQ(symbols.size(), 460U);
  for (Symbol symbol = 0; symbol < 1024; ++symbol)
    ASSERT_EQ(is_data_symbol(symbol), symbols.contains(symbol));
}

TEST(Coverage, GeneratedLinesReachEveryCaseAtAnyWidth) {
  for (const int width : {8, 9, 10, 11, 13, 16, 31, 64, 640, 1920, 4096}) {
    const Bytes bytes = coverage_bytes(width);
    ASSERT_EQ(bytes.size() % width, 0U);
    EXPECT_LT(bytes.size(), 3600U + width) << width;
    LinkEncoder link;
    Coverage coverage;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
      if (index % width == 0) coverage.add(link.encode({}));
      coverage.add(link.encode({.rgb = bytes[index] * 0x010101U, .de = true}));
    }
    EXPECT_EQ(coverage.data_cases(1), 2304) << width;
    EXPECT_TRUE(coverage.all_data_cases());
  }
  EXPECT_THROW(coverage_bytes(7), std::invalid_argument);
}

TEST(Coverage, CountsOnlyWhatItFollowed) {
  Coverage coverage;
  coverage.add({0x200, 0x200, 0x200});
  coverage.add({0x0AB, 0x354, 0x2AB});
  for (const Symbol symbol : encode_line(Bytes(100, 0))) coverage.add({symbol, symbol, symbol});
  coverage.skip();
  coverage.add({0x1F0, 0x1F0, 0x1F0});
  EXPECT_EQ(coverage.data_cases(0), 9);
  EXPECT_FALSE(coverage.all_data_cases());
  EXPECT_THAT((std::vector{coverage.tokens(0), coverage.tokens(1), coverage.tokens(2)}),
              ElementsAre(2, 1, 8));
}

}  // namespace
}  // namespace tfpgen::model::test
