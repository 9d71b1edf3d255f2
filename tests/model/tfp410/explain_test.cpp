#include "model/tfp410/explain.hpp"

#include <gmock/gmock.h>

#include "model/tfp410/fixtures.hpp"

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
  EXPECT_EQ(to_text(explain(Chip({.control = Control::i2c, .address_strap = 2}), {vga})),
            "the chip is powered down: PD (bit 0 of CTL_1_MODE, 0x08) is 0\n  help: set PD: i2cset "
            "-y 0 0x3a 0x08 0xbf\n");
  EXPECT_THAT(explain(Chip({.control = Control::i2c, .start_enabled = true}), {vga}), IsEmpty());
  EXPECT_THAT(explain(Chip({.control = Control::i2c}, {.isel = false}), {vga}),
              ElementsAre(reason(Problem::held_in_reset, {}),
                          reason(Problem::powered_down, {{0x08, 0xBF}})));
}

TEST(Explain, EachWriteBuildsOnTheOneBefore) {
  Chip chip({.control = Control::i2c});
  write(chip, 0x08, {0x44});
  EXPECT_THAT(explain(chip, {vga, 12}), ElementsAre(reason(Problem::powered_down, {{8, 0x45}}),
                                                    reason(Problem::tmds_disabled, {{8, 0x05}}),
                                                    reason(Problem::hsync_disabled, {{8, 0x15}}),
                                                    reason(Problem::vsync_disabled, {{8, 0x35}}),
                                                    reason(Problem::wrong_bus_width, {{8, 0x31}}),
                                                    reason(Problem::halves_swapped, {{8, 0x33}})));
}

TEST(Explain, StrapsAreMendedWithoutWrites) {
  EXPECT_THAT(explain(Chip({}, {.pd_n = false}), {vga, 24, Edge::falling, false}),
              ElementsAre(reason(Problem::powered_down, {}), reason(Problem::wrong_edge, {}),
                          reason(Problem::no_de, {})));
  EXPECT_THAT(to_text(explain(Chip({.control = Control::pins}, {.isel = false}), {vga, 12})),
              HasSubstr("tie the BSEL pin low"));
  EXPECT_THAT(explain(Chip({.part = "sii164", .control = Control::i2c, .start_enabled = true}),
                      {.timing = vga, .drives_de = false}),
              ElementsAre(reason(Problem::no_de, {})));
}

TEST(Explain, GivesTheDeGeneratorValuesThatTheModeNeeds) {
  Chip chip({.control = Control::i2c, .start_enabled = true});
  write(chip, 0x32, {0x00, 0x70, 0x00});
  const std::vector<Reason> reasons = explain(chip, {vga});
  EXPECT_THAT(reasons, ElementsAre(reason(Problem::de_generator_values, {{0x32, 0x90},
                                                                         {0x34, 0x23},
                                                                         {0x36, 0x80},
                                                                         {0x37, 0x02},
                                                                         {0x38, 0xE0},
                                                                         {0x39, 0x01},
                                                                         {0x33, 0x40}})));
  EXPECT_THAT(to_text(reasons), AllOf(HasSubstr("DE_DLY (0x32, 0x33) is 0, the mode needs 144"),
                                      HasSubstr("DE_TOP (0x34) is 0, the mode needs 35")));
  EXPECT_THAT(explain(chip, {{{2560, 48, 32, 80}, vga.vertical}}),
              ElementsAre(reason(Problem::de_generator_values, {{0x33, 0x30}})));
}

TEST(Explain, ItsWritesBringThePictureBack) {
  const Timing long_sync = {{16, 3, 300, 300, true}, tiny.vertical};
  for (int ctl_1_mode = 0; ctl_1_mode < 128; ++ctl_1_mode) {
    const Host host = {.timing = ctl_1_mode == 0 ? long_sync : tiny, .drives_de = false};
    Chip chip({.control = Control::i2c});
    write(chip, 0x08, {static_cast<std::uint8_t>(ctl_1_mode)});
    mend(chip, host);
    ASSERT_THAT(explain(chip, host), IsEmpty());
    ASSERT_TRUE(chip.tx_enable());
    for (const Video& clock : card_video(host.timing, 1))
      ASSERT_EQ(chip.clock(to_bus(clock) & ~(1U << 24), 0).video, clock);
  }
}

}  // namespace
}  // namespace tfpgen::model::test
