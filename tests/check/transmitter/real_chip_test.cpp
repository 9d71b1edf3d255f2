// Designs for a board with a real transmitter, whose model is on the pins.
#include <gmock/gmock.h>

#include "check/generated.hpp"

namespace tfpgen::test {
namespace {

using testing::ContainsRegex;

Generated on_pmod(int bits, const std::string& more = "") {
  const std::string board =
      R"({"extends": "icebreaker-dvi)" + std::to_string(bits) + "\"" + more + "}";
  return Generated(R"("board": "b.json", )" + small_mode(), {{"b.json", board}});
}

TEST(RealChip, ShowsAnImageWithTheBitsThatAreWired) {
  for (const auto& [bits, mask] : {std::pair{12, 0xF0F0F0U}, {24, 0xFFFFFFU}}) {
    for (const char* edge : {"", R"(, "transmitter": {"edge": "falling"})"}) {
      Generated design = on_pmod(bits, edge);
      image::Image picture = photograph(64, 24);
      design.use_image(picture);
      const check::Result result = design.check();
      ASSERT_EQ(result.mismatch.value_or("passed"), "passed") << bits << edge;
      for (auto& pixel : picture.pixels) pixel &= mask;
      EXPECT_TRUE(design.frame(result) == picture) << bits << edge;
    }
  }
}

TEST(RealChip, FaultsOnItsPinsAreNamed) {
  struct Planted {
    int bits;
    const char* role;
    const char* right;
    const char* wrong;
    const char* message;
  };
  for (const auto& [bits, role, right, wrong, message] : std::vector<Planted>{
           {12, "chip_bus", "RISING     = 1", "RISING = 0",
            "changes 0 ns after the edge of dvi_clk"},
           {24, "chip_bus", R"(\.second\(rises\))", ".second(!rises)", "needs 0.9 ns of setup"},
           {24, "chip_bus", "RISING     = 1", "RISING = 0", "expected 0x"},
           {12, "tx", R"(data\[7:4\])", "data[3:0]", "lane 0 .blue."},
           {12, "tx", R"(\.MULTIPLIER\(67\))", ".MULTIPLIER(68)", "dvi_clk runs at 25.5 MHz"},
           {12, "chip_bus", R"(\.second\(rises\))", ".second(1'b0)",
            "no symbols can be compared"}}) {
    Generated design = on_pmod(bits);
    design.edit(role, right, wrong);
    EXPECT_THAT(design.verdict(), ContainsRegex(message)) << wrong;
  }
}

}  // namespace
}  // namespace tfpgen::test
