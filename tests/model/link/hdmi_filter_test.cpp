#include "model/link/hdmi_filter.hpp"

#include <gtest/gtest.h>

namespace tfpgen::model {
namespace {

Symbols controls(int blue, int green, int red) {
  return {control_tokens[blue], control_tokens[green], control_tokens[red]};
}

TEST(HdmiFilter, APixelThatLooksLikeAGuardBandPassesWithNoPreamble) {
  HdmiFilter filter;
  const Symbols pixel{0x2CC, 0x133, 0x2CC};
  filter.push(controls(3, 0, 0));
  EXPECT_EQ(filter.push(pixel), pixel);
  EXPECT_FALSE(filter.is_hdmi());
}

TEST(HdmiFilter, AGuardBandHasTwoWords) {
  HdmiFilter filter;
  const Symbols guard{0x2CC, 0x133, 0x2CC};
  filter.push(controls(3, 1, 0));
  EXPECT_EQ(filter.push(guard), controls(3, 0, 0));
  EXPECT_EQ(filter.push(guard), controls(3, 0, 0));
  EXPECT_EQ(filter.push(guard), guard);
  EXPECT_TRUE(filter.is_hdmi());
}

TEST(HdmiFilter, AnIslandKeepsItsSyncs) {
  HdmiFilter filter;
  filter.push(controls(0, 1, 1));
  EXPECT_EQ(filter.push({0x28E, 0x133, 0x133}), controls(0, 0, 0));
  EXPECT_EQ(filter.push({0x139, 0x29C, 0x29C}), controls(1, 0, 0));
  EXPECT_EQ(filter.push({0x163, 0x133, 0x133}), controls(2, 0, 0));
}

}  // namespace
}  // namespace tfpgen::model
