#include <gmock/gmock.h>

#include "family/ice40/ice40.hpp"

namespace tfpgen::test::ice40 {
namespace {

const family::CellLibrary& library() { return family::ice40::cell_library(); }

TEST(Ice40Library, KnowsAClockBehindItsPadAndBuffer) {
  EXPECT_EQ(library().plain_net_name("clk_pixel_$glb_clk"), "clk_pixel");
  EXPECT_EQ(library().plain_net_name("idck$SB_IO_IN_$glb_clk"), "idck");
}

TEST(Ice40Library, AMultiplierHasDelaysOnlyWithoutRegisters) {
  EXPECT_TRUE(library().has_no_delays({"product", "ICESTORM_DSP", {{"A_REG", "1"}}}));
  const family::Cell logic{"product", "ICESTORM_DSP", {{"TOPOUTPUT_SELECT", "11"}}};
  EXPECT_FALSE(library().has_no_delays(logic));
  EXPECT_EQ(library().unreported_delay(logic), 9.05);
}

TEST(Ice40Library, ALogicCellPassesOrInvertsEachInput) {
  const family::Cell first_and_not_second{
      "gate", "ICESTORM_LC", {{"LUT_INIT", "0010001000100010"}}};
  const auto moves = [&](const char* input, const char* output) {
    const family::Sense sense = library().sense_of(first_and_not_second, input, output);
    return std::pair(sense.same, sense.opposite);
  };
  EXPECT_EQ(moves("I0", "O"), std::pair(true, false));
  EXPECT_EQ(moves("I1", "O"), std::pair(false, true));
  EXPECT_EQ(moves("I2", "O"), std::pair(false, false));
  EXPECT_EQ(moves("I1", "COUT"), std::pair(true, true));
}

}  // namespace
}  // namespace tfpgen::test::ice40
