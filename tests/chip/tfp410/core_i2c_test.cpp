#include <fmt/format.h>
#include <gtest/gtest.h>

#include "chip/core_workspace.hpp"

namespace tfpgen::test {
namespace {

// None of these needs a pixel clock.
std::string talk(const std::string& keys, const std::string& script) {
  return play(R"({"control": "i2c")" + (keys.empty() ? "" : ", " + keys) + "}",
              "idck_runs = 0;" + script);
}

TEST(CoreRegisters, ResetValues) {
  const std::string dump = "data = 24'hC30000; read(0, 16);";
  EXPECT_EQ(talk("", dump), "4C 01 10 04 00 00 14 64 BE 06 80 C3 A9 D0 97 00");
  EXPECT_EQ(talk(R"("datasheet": "as-printed", "input_voltage": 1.8)", dump),
            "4C 01 10 04 00 00 14 64 FE 86 80 C3 A9 D0 97 00");
  EXPECT_EQ(talk(R"("part": "tfp510", "datasheet": "as-printed")", dump),
            "4C 01 10 05 00 00 14 64 BE 06 80 C3 A9 D0 97 00");
  EXPECT_EQ(talk(R"("part": "tfp513", "device_id": "0x0513")", dump),
            "4C 01 13 05 00 00 14 64 BE 06 80 C3 A9 D0 97 00");
  EXPECT_EQ(talk(R"("part": "sii164")", dump), "01 00 06 00 00 00 00 00 3E 06 80 C3 00 00 00 00");
}

TEST(CoreRegisters, TheConfigCanChangeResetValues) {
  EXPECT_EQ(talk(R"("start_enabled": true, "datasheet": "as-printed", "bus_width": 12,
                    "deskew": 2, "de_generator": true)",
                 "pulse_isel; read(8, 3); read(8'h32, 8);"),
            "BB 06 D0 90 40 23 00 80 02 E0 01");
}

TEST(CoreRegisters, OnlyWritableBitsChange) {
  const std::string script = R"(
      point_at(0); repeat (256) send(8'hFF); stop;
      read(0, 17); read(8'h30, 17); read(8'h88, 1); read(8'h12, 1);)";
  EXPECT_EQ(talk(R"("system_clock_mhz": 8)", script),
            "4C 01 10 04 00 00 14 64 FF 7F FF 00 FF FF FF 00 00 "
            "00 00 FF FF FF 00 FF FF FF FF 00 00 00 00 00 00 00 00 00");
  EXPECT_EQ(talk(R"("system_clock_mhz": 8, "part": "sii164")", script),
            "01 00 06 00 00 00 00 00 FF 7F FF 00 FF FF FF 00 00 "
            "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00");
}

TEST(CoreRegisters, PdAndTdisDecideAndThePinDoesNot) {
  const std::string script = R"(
      tell(TX_ENABLE); pd_n = 0; write(8, 8'h3F); tell(TX_ENABLE);
      write(8, 8'h7F); tell(TX_ENABLE);)";
  EXPECT_EQ(talk("", script), "0 1 0");
  EXPECT_EQ(talk(R"("part": "sii164")", script), "0 1 1");
}

TEST(CoreRegisters, DeskewNeedsDken) {
  EXPECT_EQ(talk("", "write(8'h0A, 8'h20); tell(DESKEW); write(8'h0A, 8'h30); tell(DESKEW);"),
            "4 1");
}

TEST(CoreRegisters, AShortIselPulseResetsEverything) {
  EXPECT_EQ(talk("", R"(
      write(8, 8'h31); write(9, 8'h39); write(8'h36, 8'h55); pulse_isel;
      read_on(1); read(8, 2); read(8'h36, 1); isel = 0; point_at(0); stop;)"),
            "4C BE 06 00 NACK NACK");
}

TEST(CoreMonitorSense, MdiFollowsTheChosenSignal) {
  EXPECT_EQ(talk("", R"(
      write(9, 8'h10); tell(MSEN); write(9, 8'h11); tell(MSEN); write(9, 8'h10); tell(MSEN);
      edge_htplg = 0; tell(MSEN);
      write(9, 8'h18); tell(MSEN);
      edge_htplg = 1; tell(MSEN); write(9, 8'h11); rsen = 0; tell(MSEN); read(9, 1);)"),
            "0 1 1 1 1 0 0 12");
}

TEST(CoreMonitorSense, MselChoosesTheOutput) {
  EXPECT_EQ(talk("", R"(
      rsen = 0; tell(MSEN); write(9, 8'h20); tell(MSEN); write(9, 8'h30); tell(MSEN);
      edge_htplg = 0; tell(MSEN); write(9, 8'h70); tell(MSEN);)"),
            "1 0 1 0 1");
}

TEST(CoreI2c, AnswersOnlyAtItsAddress) {
  const std::string scan = R"(
      idck_runs = 0; ctl_a_dk = 3;
      for (address = 7'h37; address <= 7'h40; address = address + 1) begin
        start; send({address, 1'b0}); if (!seen) $write("%h ", address); stop;
      end)";
  EXPECT_EQ(play(R"({"i2c_address_strap": 5})", scan),
            "NACK NACK NACK NACK NACK NACK 3D NACK NACK NACK");
  EXPECT_EQ(play(R"({"control": "pins"})", scan),
            "NACK NACK NACK NACK 3B NACK NACK NACK NACK NACK");
  EXPECT_EQ(play(R"({"control": "pins", "part": "tfp510"})", scan),
            "NACK 38 NACK NACK NACK NACK NACK NACK NACK NACK");
}

TEST(CoreI2c, ThePointerWrapsAndSurvivesAStop) {
  EXPECT_EQ(talk("", R"(
      read(8'hFF, 2); read_on(1); point_at(7); stop; read_on(2); write(8'h0C, 1); read_on(1);)"),
            "00 4C 01 64 BE D0");
}

TEST(CoreI2c, IgnoresAnotherTargetsTraffic) {
  EXPECT_EQ(talk("", "start; send(8'hA0); send(8'h70); send(8); send(0); stop; read(8, 1);"),
            "NACK NACK NACK NACK BE");
}

TEST(CoreI2c, DropsAByteThatIsCutShort) {
  // The last of the bits is the one that `start` or `stop` itself clocks.
  for (const int bits : {0, 3, 7}) {
    EXPECT_EQ(talk("", fmt::format(R"(
        point_at(8'h0C); repeat ({0}) clock_bit(0); stop; read_on(1);
        point_at(8'h0C); repeat ({0}) clock_bit(0); read_on(1);)",
                                   bits)),
              "A9 A9");
  }
}

TEST(CoreI2c, NineClocksFreeTheBus) {
  EXPECT_EQ(talk("", R"(
      point_at(4); start; send(8'h71); clock_bit(1); $write("%0d ", sda);
      repeat (9) clock_bit(1); $write("%0d ", sda); stop; read(0, 1);)"),
            "0 1 4C");
}

class CoreI2cTiming : public testing::TestWithParam<const char*> {};

TEST_P(CoreI2cTiming, ToleratesWhatTheSpecificationAllows) {
  const std::string exchange = "write(8'h0C, 8'h5A); read(8'h0C, 2); write(8'h0C, 0);";
  EXPECT_EQ(talk(fmt::format(R"("system_clock_mhz": {})", GetParam()),
                 exchange + "sda_early_ns = 299;" + exchange + "sda_early_ns = 0; spikes = 1;" +
                     exchange + "low_ns = 5000; high_ns = 5000;" + exchange),
            "5A D0 5A D0 5A D0 5A D0");
}

INSTANTIATE_TEST_SUITE_P(Megahertz, CoreI2cTiming,
                         testing::Values("8", "12", "19.9", "20", "25", "50", "100"));

}  // namespace
}  // namespace tfpgen::test
