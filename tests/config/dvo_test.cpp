// The TFP420's keys, and interlaced modes.
#include "reading.hpp"

namespace tfpgen::config {
namespace {

std::string dvo(const std::string& entries) { return R"({"part": "tfp420", )" + entries + "}"; }

TEST(Dvo, ThePartAloneGivesItsOnlyBus) {
  const Config config = accepted(R"({"part": "TFP420"})");
  EXPECT_EQ(config.control, Control::i2c);
  EXPECT_EQ(config.bus_width, 12);
  EXPECT_EQ(config.i2c_address(), 0x20);
  EXPECT_EQ(config.device_id, 0x6422);
  EXPECT_TRUE(config.ycrcb && config.address_from_a0);
  EXPECT_EQ(accepted(dvo(R"("i2c_address_strap": 1, "deskew": -8)")).i2c_address(), 0x21);
}

TEST(Dvo, EmbeddedSyncsImplyTheirModeAndRange) {
  const Config config = accepted(dvo(R"("input_format": "0xC")"));
  EXPECT_EQ(config.mode.name, "720x480i");
  EXPECT_TRUE(config.format.limited);
  EXPECT_FALSE(accepted(dvo(R"("input_format": 10)")).format.limited);
}

TEST(Dvo, PinsTakeItsOwnNames) {
  const Config config = accepted(
      dvo(R"("board": "hx8k-breakout", "pins": {"clkin": "H16", "de": "B11", "int1": "A11"})"));
  EXPECT_EQ(config.pins, (PinMap{{"clkin", "H16"}, {"blank_n", "B11"}, {"int1", "A11"}}));
}

TEST(Dvo, WhatItCannotDoIsRefused) {
  expect_refused({
      {dvo(R"("control": "pins", "bus_width": 24, "edge": "falling", "hdcp_stub": true,
              "de_generator": true, "i2c_address_strap": 2)"),
       {"not-applicable /control", "not-applicable /bus_width", "not-applicable /edge",
        "not-applicable /hdcp_stub", "not-applicable /de_generator",
        "not-applicable /i2c_address_strap"}},
      {dvo(R"("input_format": 14)"), {"out-of-range /input_format"}},
      {dvo(R"("input_format": 4, "ycrcb": false)"), {"conflict /input_format"}},
      {dvo(R"("input_range": "limited", "ycrcb": false)"), {"conflict /input_range"}},
      {dvo(R"("input_format": 12, "input_range": "full")"), {"conflict /input_range"}},
      {dvo(R"("input_format": 13, "mode": "720p60")"), {"conflict /mode"}},
      {dvo(R"("input_format": 8, "mode": "1366x768@60")"), {"conflict /mode"}},
      {R"({"input_format": 1, "ycrcb": true, "deskew": 4})",
       {"not-applicable /input_format", "not-applicable /ycrcb", "not-applicable /deskew"}},
  });
}

TEST(Interlace, IsSpelledAsPeopleDo) {
  for (const std::string text :
       {"480i", "720x480i", "720X480i @ 60Hz", "1440x480i", "480i59.94",
        "27 1440 1478 1602 1716 480 488 494 525 interlace -hsync -vsync"}) {
    const Mode mode = accepted(R"({"mode": ")" + text + "\"}").mode;
    EXPECT_EQ(mode.name, "720x480i") << text;
    EXPECT_NEAR(mode.refresh_hz(), 59.94, 0.001);
  }
  EXPECT_EQ(accepted(R"({"mode": "576i50"})").mode.lines(), 625);
  EXPECT_EQ(accepted(R"({"mode": "720x576"})").mode.name, "720x576@50");
  const Mode hd =
      accepted(R"({"mode": "74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace"})").mode;
  EXPECT_EQ(hd.name, "1920x1080i@60");
  EXPECT_EQ(hd.vertical, (Axis{1080, 2, 5, 15}));
}

TEST(Interlace, NeedsTwoEqualFieldsAndARealDe) {
  expect_refused({
      {R"({"mode": "74.25 1920 2008 2052 2200 1081 1084 1094 1125 interlace"})",
       {"bad-timing /mode"}},
      {R"({"mode": "74.25 1920 2008 2052 2201 1080 1084 1094 1125 interlace"})",
       {"bad-timing /mode"}},
      {R"({"mode": "480i", "de_generator": true})", {"conflict /de_generator"}},
  });
}

}  // namespace
}  // namespace tfpgen::config
