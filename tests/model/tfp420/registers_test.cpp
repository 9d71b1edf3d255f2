#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <stdexcept>
#include <string_view>
#include <vector>

#include "model/tfp420/chip.hpp"
#include "model/tfp420/explain.hpp"

namespace tfpgen::model::tfp420 {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

void store(Chip& chip, std::uint8_t sub_address, const std::vector<std::uint8_t>& data) {
  chip.i2c_start();
  EXPECT_TRUE(chip.i2c_address(chip.own_address(), false));
  EXPECT_TRUE(chip.i2c_write(sub_address));
  for (const std::uint8_t byte : data) EXPECT_TRUE(chip.i2c_write(byte));
  chip.i2c_stop();
}

std::vector<int> load(Chip& chip, std::uint8_t sub_address, int count) {
  store(chip, sub_address, {});
  chip.i2c_start();
  chip.i2c_address(chip.own_address(), true);
  std::vector<int> bytes(count);
  for (int& byte : bytes) byte = chip.i2c_read().value;
  chip.i2c_stop();
  return bytes;
}

Output port(const Chip& chip, std::string_view name) {
  for (const Output& output : chip.outputs()) {
    if (output.name == name) return output;
  }
  throw std::invalid_argument("no such port");
}

TEST(Tfp420Registers, ResetValuesAndStoredBits) {
  Chip chip({});
  EXPECT_THAT(load(chip, 0xFF, 7), ElementsAre(0, 0x4C, 0x01, 0x22, 0x64, 0x01, 0));
  EXPECT_THAT(load(chip, 0x39, 10), ElementsAre(0, 0, 0x10, 0, 0x03, 0x03, 0, 0, 0x80, 0));
  EXPECT_TRUE(chip.tx_enable());
  store(chip, 0, std::vector<std::uint8_t>(256, 0xFF));
  EXPECT_THAT(load(chip, 0xFF, 7), ElementsAre(0, 0x4C, 0x01, 0x22, 0x64, 0x01, 0));
  EXPECT_THAT(load(chip, 0x39, 10), ElementsAre(0, 0xEF, 0x1F, 0x0F, 0xFF, 3, 0, 3, 0x8F, 0));
  EXPECT_FALSE(chip.tx_enable());
  EXPECT_EQ(chip.deskew_steps(), 7);
}

TEST(Tfp420Registers, SettingsChooseResetValuesAndAddress) {
  Chip chip({.deskew = -8,
             .start_enabled = true,
             .device_id = 0x1234,
             .format = {10, true},
             .address_from_pin = true},
            {.a0 = true});
  EXPECT_EQ(chip.own_address(), 0x21);
  EXPECT_THAT(load(chip, 0x02, 2), ElementsAre(0x34, 0x12));
  EXPECT_THAT(load(chip, 0x3A, 2), ElementsAre(0x2A, 0x00));
  EXPECT_EQ(Chip({}, {.a0 = true}).own_address(), 0x20);
}

TEST(Tfp420Registers, SpecialModeNeedsInt0LowAsResetEnds) {
  Chip chip({}, {.int0 = false});
  EXPECT_THAT(load(chip, 0x3A, 1), ElementsAre(0));
  chip.set_pins({.isel = false, .int0 = false});
  EXPECT_EQ(chip.pointer(), 0);
  chip.i2c_start();
  EXPECT_FALSE(chip.i2c_address(0x20, false));
  chip.set_pins({});
  EXPECT_THAT(load(chip, 0x3A, 1), ElementsAre(0x8D));
  chip.set_pins({.isel = false});
  chip.set_pins({.int0 = false});
  EXPECT_THAT(load(chip, 0x3A, 1), ElementsAre(0));
  EXPECT_EQ(chip.video_changes(), 2U);
}

TEST(Tfp420Registers, EventsInterruptUntilCleared) {
  Chip chip({});
  chip.set_pins({.edge_htplg = false});
  store(chip, 0x40, {1});
  EXPECT_THAT(load(chip, 0x3E, 2), ElementsAre(1, 2));
  EXPECT_EQ(port(chip, "int0_low").level, 0U);
  chip.set_pins({.edge_htplg = false, .rsen = false});
  EXPECT_EQ(port(chip, "int0_low").level, 1U);
  EXPECT_EQ(port(chip, "int1_low").level, 1U);
  store(chip, 0x3F, {1});
  EXPECT_THAT(load(chip, 0x3E, 2), ElementsAre(0, 2));
  EXPECT_EQ(port(chip, "int1_low").level, 0U);
  chip.set_pins({.isel = false, .rsen = false});
  chip.set_pins({});
  EXPECT_THAT(load(chip, 0x3E, 2), ElementsAre(3, 0));
}

TEST(Tfp420Registers, Pin45FollowsTheTable) {
  struct Row {
    std::uint8_t gp_ctrl;
    std::uint8_t sync_ctrl;
    unsigned oe;
    unsigned pin_45;  // bit n is the level when {VSYNC, HSYNC} is n
    unsigned vs;
  };
  for (const Row& row : std::vector<Row>{{0x02, 0x08, 2, 0b0000, 0b1100},
                                         {0x00, 0x0C, 2, 0b1010, 0b1100},
                                         {0x00, 0x10, 2, 0b0000, 0b0000},
                                         {0x00, 0x18, 2, 0b1100, 0b1100},
                                         {0x00, 0x14, 2, 0b1010, 0b0000},
                                         {0x04, 0x1C, 3, 0b0110, 0b1100},
                                         {0x85, 0x14, 1, 0b0000, 0b0000},
                                         {0x88, 0x14, 2, 0b0000, 0b0000},
                                         {0x8B, 0x14, 2, 0b1111, 0b0000}}) {
    SCOPED_TRACE(row.gp_ctrl << 8 | row.sync_ctrl);
    Chip chip({}, {.gpio_in = 2});
    store(chip, 0x41, {row.gp_ctrl});
    store(chip, 0x3D, {row.sync_ctrl});
    for (unsigned syncs = 0; syncs < 4; ++syncs) {
      for (int i = 0; i < 3; ++i) chip.clock(syncs << 25, 0);
      EXPECT_EQ(chip.clock(0, 0).sync_pins, (row.pin_45 >> syncs & 1) | (row.vs >> syncs & 1) << 1);
    }
    EXPECT_THAT(load(chip, 0x41, 1), ElementsAre(row.gp_ctrl | 0x20));
    EXPECT_EQ(port(chip, "gpio_oe").level, row.oe);
    EXPECT_EQ(port(chip, "gpio_out").level, (row.pin_45 & 1) << 1 | (row.gp_ctrl & 1));
    EXPECT_EQ(port(chip, "gpio_out").mask & 3, row.pin_45 == 0 || row.pin_45 == 15 ? 3U : 1U);
    EXPECT_EQ(port(chip, "vs").mask & 1, row.vs == 0 ? 1U : 0U);
  }
}

TEST(Tfp420Explain, ItsWritesMendEverything) {
  Chip chip({});
  EXPECT_THAT(explain(chip, {}), IsEmpty());
  store(chip, 0x3A, {0x8D, 0x10, 0x0F, 0x04});
  const Host host = {.format = {5, true}};
  std::vector<std::string> remedies;
  const std::vector<Reason> reasons = explain(chip, host);
  for (const Reason& reason : reasons) {
    remedies.push_back(reason.remedy);
    for (const RegisterWrite& mend : reason.writes) store(chip, mend.sub_address, {mend.value});
  }
  ASSERT_THAT(remedies, ElementsAre("clear VIDOUT: i2cset -y 0 0x20 0x3c 0x00",
                                    "set THSEN: i2cset -y 0 0x20 0x3d 0x05",
                                    "set TVSEN: i2cset -y 0 0x20 0x3d 0x07",
                                    "set FMT to 5: i2cset -y 0 0x20 0x3a 0x85",
                                    "set RGBF: i2cset -y 0 0x20 0x3a 0xa5",
                                    "clear CBAR: i2cset -y 0 0x20 0x3a 0x25"));
  EXPECT_THAT(reasons.back().text, HasSubstr("special mode"));
  EXPECT_THAT(explain(chip, host), IsEmpty());
}

TEST(Tfp420Explain, NamesWhatNoWriteMends) {
  const Chip chip({.ycrcb = false}, {.isel = false});
  EXPECT_THAT(explain(chip, {.format = {0, true}}), IsEmpty());
  const std::vector<Reason> reasons = explain(chip, {.format = {4}});
  ASSERT_EQ(reasons.size(), 2U);
  EXPECT_EQ(reasons[0].problem, Problem::held_in_reset);
  EXPECT_EQ(reasons[1].problem, Problem::wrong_format);
  EXPECT_THAT(reasons[1].text, HasSubstr("without YCrCb"));
  EXPECT_THAT(reasons[1].writes, IsEmpty());
}

}  // namespace
}  // namespace tfpgen::model::tfp420
