#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "helpers/workspace.hpp"
#include "model/tfp410/fixtures.hpp"

namespace tfpgen::model::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;

Chip i2c_chip(const std::string& part = "tfp410") {
  return Chip({.part = part, .control = Control::i2c});
}

Bytes hex_bytes(const std::string& text) {
  std::istringstream stream(text);
  Bytes bytes;
  for (unsigned byte = 0; stream >> std::hex >> byte;) bytes.push_back(byte);
  return bytes;
}

void play_step(Chip& chip, int address, const json& step) {
  const bool reads = step.contains("read");
  chip.i2c_start();
  EXPECT_TRUE(chip.i2c_address(address, false));
  EXPECT_TRUE(chip.i2c_write(hex_bytes(step.at(reads ? "read" : "write")).at(0)));
  for (const std::uint8_t byte : hex_bytes(step.value("data", "")))
    EXPECT_TRUE(chip.i2c_write(byte));
  if (reads) {
    if (step.value("stop_before_read", false)) chip.i2c_stop();
    chip.i2c_start();
    EXPECT_TRUE(chip.i2c_address(address, true));
    const std::uint8_t mask = hex_bytes(step.value("mask", "FF")).at(0);
    for (const std::uint8_t expected : hex_bytes(step.at("expect"))) {
      const ReadByte byte = chip.i2c_read();
      EXPECT_EQ(byte.value & mask, expected & mask);
      EXPECT_EQ(byte.mask & mask, mask);
    }
  }
  chip.i2c_stop();
}

TEST(Registers, RealDriversGetTheirAnswers) {
  const json traces =
      json::parse(read_file(tfpgen::test::source_path("tests/data/i2c_traces.json"))).at("traces");
  ASSERT_EQ(traces.size(), 8U);
  for (const json& trace : traces) {
    const int address = hex_bytes(trace.at("address")).at(0);
    Chip chip({.part = trace.at("part"),
               .control = Control::i2c,
               .address_strap = address - 0x38,
               .low_swing = trace.at("vlow") == 1},
              {.edge_htplg = trace.at("htplg") == 1, .rsen = trace.at("rsen") == 1});
    EXPECT_FALSE(chip.tx_enable());
    for (const json& step : trace.at("steps")) {
      SCOPED_TRACE(trace.at("name").dump() + step.dump());
      play_step(chip, address, step);
    }
    EXPECT_EQ(chip.tx_enable(), trace.at("link_on_after").get<bool>());
  }
}

TEST(Registers, ResetValues) {
  const auto at_reset = [](ChipSettings settings, int first, int count) {
    settings.control = Control::i2c;
    Chip chip(settings, {.cfg = 0x5A});
    return read(chip, first, count);
  };
  EXPECT_EQ(at_reset({}, 0, 16), hex_bytes("4C 01 10 04 00 00 14 64 BE 06 80 5A A9 D0 97 00"));
  EXPECT_EQ(at_reset({.as_printed = true}, 8, 1), Bytes{0xFE});
  EXPECT_EQ(at_reset({.part = "tfp510", .as_printed = true}, 0, 9),
            hex_bytes("4C 01 10 05 00 00 14 64 BE"));
  EXPECT_EQ(at_reset({.part = "tfp513"}, 2, 2), hex_bytes("10 05"));
  EXPECT_EQ(at_reset({.part = "tfp513", .device_id = 0x0513}, 2, 2), hex_bytes("13 05"));
  EXPECT_EQ(at_reset({.part = "sii164"}, 0, 12), hex_bytes("01 00 06 00 00 00 00 00 3E 06 80 5A"));
  EXPECT_EQ(at_reset({.bus_width = 12}, 8, 1), Bytes{0xBE});
  EXPECT_EQ(
      at_reset({.as_printed = true, .bus_width = 12, .edge = Edge::falling, .start_enabled = true},
               8, 1),
      Bytes{0xB9});
  EXPECT_EQ(at_reset({.de_generator = vga}, 0x32, 8), hex_bytes("90 40 23 00 80 02 E0 01"));
  EXPECT_EQ(at_reset({.de_generator = Timing{{1280, 110, 40, 220, true}, {720, 5, 5, 20, true}}},
                     0x32, 8),
            hex_bytes("04 71 19 00 00 05 D0 02"));
  EXPECT_THROW(Chip({.part = "tfp420"}), std::invalid_argument);
}

TEST(Registers, OnlyWritableBitsKeepAWrite) {
  Chip chip = i2c_chip();
  write(chip, 0, Bytes(256, 0xFF));
  Bytes expected = hex_bytes("4C 01 10 04 00 00 14 64 FF 7F FF 00 FF FF FF");
  expected.resize(256);
  Bytes de_generator = hex_bytes("FF FF FF 00 FF FF FF FF");
  std::copy(de_generator.begin(), de_generator.end(), expected.begin() + 0x32);
  EXPECT_EQ(read(chip, 0, 256), expected);
  EXPECT_EQ(chip.video_controls().de, (DeWindow{true, true, true, 511, 2047, 255, 2047}));
}

TEST(Registers, Sii164HasNoTdisOrDeGenerator) {
  Chip chip = i2c_chip("sii164");
  EXPECT_EQ(chip.peek(0x0C).mask, 0);
  write(chip, 0, Bytes(256, 0xFF));
  EXPECT_EQ(read(chip, 0x08, 7), hex_bytes("FF 7F FF 00 FF FF FF"));
  EXPECT_EQ(chip.peek(0x0C).mask, 0xFF);
  EXPECT_EQ(read(chip, 0x32, 12), Bytes(12, 0));
  EXPECT_TRUE(chip.tx_enable());
}

TEST(I2cTarget, PointerWrapsAndSurvivesAStop) {
  Chip chip = i2c_chip();
  EXPECT_THAT(read(chip, 0xFF, 3), ElementsAre(0x00, 0x4C, 0x01));
  chip.i2c_start();
  ASSERT_TRUE(chip.i2c_address(0x38, true));
  EXPECT_EQ(chip.i2c_read().value, 0x10);
}

bool answers(Chip chip, int address) {
  chip.i2c_start();
  const bool acknowledged = chip.i2c_address(address, false);
  EXPECT_EQ(chip.i2c_write(0x08), acknowledged);
  return acknowledged;
}

TEST(I2cTarget, AnswersOnlyItsOwnAddress) {
  for (int address = 0; address < 128; ++address) {
    EXPECT_EQ(
        answers(Chip({.control = Control::i2c, .address_strap = 5}, {.ctl_a_dk = 2}), address),
        address == 0x3D);
    EXPECT_EQ(answers(Chip({.control = Control::pins}, {.ctl_a_dk = 2}), address), address == 0x3A);
    EXPECT_EQ(answers(Chip({.part = "tfp510", .control = Control::pins}, {.ctl_a_dk = 2}), address),
              address == 0x38);
  }
  EXPECT_FALSE(answers(Chip(ChipSettings{}), 0x38));
  EXPECT_FALSE(answers(Chip({.control = Control::i2c}, {.isel = false}), 0x38));
}

TEST(Control, PowerFollowsThePinOrTheRegister) {
  EXPECT_FALSE(Chip({}, {.pd_n = false}).tx_enable());
  Chip chip({.control = Control::pins}, {.isel = false});
  EXPECT_TRUE(chip.tx_enable());
  chip.set_pins({.pd_n = false});
  write(chip, 0x08, {0xBF});
  EXPECT_TRUE(chip.tx_enable());
  write(chip, 0x08, {0xFF});
  EXPECT_FALSE(chip.tx_enable());
  chip.set_pins({.isel = false});
  chip.set_pins({});
  EXPECT_THAT(read(chip, 0x08), ElementsAre(0xBE));
  write(chip, 0x08, {0x31});
  chip.reset();
  EXPECT_THAT(read(chip, 0x08), ElementsAre(0xBE));
}

TEST(Control, MdiIsClearedByTheSelectedEventAndSetByAWrite) {
  Chip chip = i2c_chip();
  write(chip, 0x09, {0x10});
  EXPECT_FALSE(chip.msen());
  write(chip, 0x09, {0x11});
  chip.set_pins({.edge_htplg = false});
  write(chip, 0x09, {0x18});
  EXPECT_TRUE(chip.msen());
  chip.set_pins({.edge_htplg = false, .rsen = false});
  EXPECT_THAT(read(chip, 0x09), ElementsAre(0x19));
  chip.set_pins({.rsen = false});
  EXPECT_THAT(read(chip, 0x09), ElementsAre(0x1A));
  write(chip, 0x09, {0x11});
  chip.set_pins({});
  EXPECT_FALSE(chip.msen());
}

TEST(Control, MsenShowsWhatMselSelects) {
  for (const bool rsen : {false, true}) {
    Chip chip({.control = Control::i2c}, {.edge_htplg = !rsen, .rsen = rsen});
    std::vector<bool> levels;
    for (std::uint8_t msel = 0; msel < 8; ++msel) {
      write(chip, 0x09, {static_cast<std::uint8_t>(msel << 4)});
      levels.push_back(chip.msen());
    }
    EXPECT_THAT(levels, ElementsAre(true, false, rsen, !rsen, true, true, true, true));
    EXPECT_EQ(Chip({}, {.rsen = rsen}).msen(), rsen);
    EXPECT_EQ(Chip({.as_printed = true}, {.rsen = rsen}).msen(), !rsen);
    EXPECT_EQ(Chip({.part = "tfp510", .as_printed = true}, {.rsen = rsen}).msen(), !rsen);
  }
}

TEST(Control, DeskewCode) {
  EXPECT_EQ(Chip({}, {.dken = true, .ctl_a_dk = 1}).deskew_code(), 4);
  EXPECT_EQ(Chip({.deskew = -3}).deskew_code(), 1);
  EXPECT_EQ(Chip({.control = Control::pins}, {.isel = false, .ctl_a_dk = 6}).deskew_code(), 4);
  EXPECT_EQ(
      Chip({.control = Control::pins}, {.isel = false, .dken = true, .ctl_a_dk = 6}).deskew_code(),
      6);
  EXPECT_EQ(Chip({.part = "tfp510", .control = Control::pins}, {.isel = false, .ctl_a_dk = 6})
                .deskew_code(),
            6);
  Chip chip = i2c_chip();
  write(chip, 0x0A, {0xE0});
  EXPECT_EQ(chip.deskew_code(), 4);
  write(chip, 0x0A, {0xF0});
  EXPECT_EQ(chip.deskew_code(), 7);
}

}  // namespace
}  // namespace tfpgen::model::test
