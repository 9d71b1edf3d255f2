#include <fmt/format.h>
#include <gtest/gtest.h>

#include "chip/core_workspace.hpp"

namespace tfpgen::test {
namespace {

const std::string straps = "{}";
const std::string i2c = R"({"control": "i2c"})";
const std::string pins = R"({"control": "pins"})";

// Each pixel follows blanking, so its symbols do not depend on the one before. The bench looks
// exactly Design::latency clocks after the latching edge, so this measures that too.
const std::string probe_pixels = R"(
    flush; show = LANES;
    active(24'hFF0000); blank(1, 0); active(24'h0010FF); blank(0, 1);
    active(24'h000000); active(24'hFFFFFF); blank(1, 1); flush;)";
const std::string probe_symbols =
    "200,100,100 354,354,0AB 100,1F0,200 354,354,154 100,100,100 0FF,0FF,0FF 354,354,2AB";

struct Format {
  int wide;
  int rising;

  [[nodiscard]] std::string keys() const {
    return fmt::format(R"("bus_width": {}, "edge": "{}")", wide != 0 ? 24 : 12,
                       rising != 0 ? "rising" : "falling");
  }
  [[nodiscard]] std::string probe() const {
    return fmt::format("wide = {}; rising = {}; {}", wide, rising, probe_pixels);
  }
};

class CoreFormat : public testing::TestWithParam<Format> {};

TEST_P(CoreFormat, FixedByTheConfigWithNoSystemClock) {
  const auto json = "{" + GetParam().keys() + "}";
  EXPECT_EQ(play(json, "clk_sys_runs = 0;" + GetParam().probe()), probe_symbols);
}

TEST_P(CoreFormat, ChosenByRegister) {
  EXPECT_EQ(play(i2c, fmt::format("write(8, 8'b00111{}{}1); {}", GetParam().wide, GetParam().rising,
                                  GetParam().probe())),
            probe_symbols);
}

TEST_P(CoreFormat, ChosenByPinsWithNoSystemClock) {
  EXPECT_EQ(play(pins, fmt::format("clk_sys_runs = 0; isel = 0; scl = {}; edge_htplg = {}; {}",
                                   GetParam().wide, GetParam().rising, GetParam().probe())),
            probe_symbols);
}

TEST_P(CoreFormat, EnabledFromReset) {
  const auto json =
      R"({"part": "sii164", "control": "i2c", "start_enabled": true, )" + GetParam().keys() + "}";
  EXPECT_EQ(play(json, "tell(TX_ENABLE);" + GetParam().probe()), "1 " + probe_symbols);
}

TEST_P(CoreFormat, IdleHdcpStubChangesNothing) {
  const auto json = R"({"part": "tfp510", )" + GetParam().keys() + "}";
  EXPECT_EQ(play(json, GetParam().probe()), probe_symbols);
}

INSTANTIATE_TEST_SUITE_P(All, CoreFormat,
                         testing::Values(Format{1, 1}, Format{1, 0}, Format{0, 1}, Format{0, 0}),
                         [](const auto& test) {
                           return fmt::format("Bsel{}Edge{}", test.param.wide, test.param.rising);
                         });

TEST(CoreVideo, BlackStaysBalanced) {
  EXPECT_EQ(play(straps, "flush; show = BLUE; repeat (10) active(0); flush;"),
            "100 3FF 100 3FF 100 3FF 100 3FF 100 100");
}

const std::string one_blank = "flush; show = LANES; blank(1, 1); flush;";

TEST(CoreVideo, CtlPins) {
  const auto script = "isel = 0; ctl_a_dk = 7;" + one_blank + "tell(DESKEW);";
  EXPECT_EQ(play(straps, script), "0AB,154,2AB 4");
  EXPECT_EQ(play(pins, script), "0AB,154,2AB 4");
  EXPECT_EQ(play(R"({"datasheet": "as-printed"})", script), "2AB,154,2AB 4");
  EXPECT_EQ(play(R"({"deskew": -3})", script), "354,354,2AB 1");
  EXPECT_EQ(play(pins, "dken = 1;" + script), "354,354,2AB 7");
  EXPECT_EQ(play(R"({"part": "tfp510", "control": "pins"})", script), "354,354,2AB 7");
  EXPECT_EQ(play(i2c, script), "354,354,2AB 4");
}

TEST(CoreVideo, CtlRegister) {
  const auto script = "write(8'h0A, 8'h8A);" + one_blank + "write(8'h0A, 8'h84);" + one_blank;
  EXPECT_EQ(play(i2c, script), "354,154,2AB 0AB,354,2AB");
  EXPECT_EQ(play(R"({"control": "i2c", "datasheet": "as-printed"})", script),
            "154,154,2AB 0AB,354,2AB");
  EXPECT_EQ(play(R"({"part": "tfp510", "control": "i2c", "datasheet": "as-printed"})", script),
            "354,154,2AB 0AB,354,2AB");
}

TEST(CoreVideo, HenAndVenForceTheirSyncLow) {
  EXPECT_EQ(play(i2c, "write(8, 8'hAF);" + one_blank + "write(8, 8'h9F);" + one_blank),
            "354,354,154 354,354,0AB");
}

TEST(CoreVideo, PowerAndMonitorSenseByStraps) {
  const std::string script =
      "isel = 0; tell(TX_ENABLE); pd_n = 0; tell(TX_ENABLE); tell(MSEN); rsen = 0; tell(MSEN);";
  EXPECT_EQ(play(straps, script), "1 0 1 0");
  EXPECT_EQ(play(pins, script), "1 0 1 0");
  EXPECT_EQ(play(R"({"datasheet": "as-printed"})", script), "1 0 0 1");
}

// The second of two 8 x 5 frames, with these values in 0x32 to 0x39.
std::string generated_de(int delay, int control, int top, int count, int lines,
                         const std::string& host = "") {
  return play(i2c, fmt::format(R"(
      point_at(8'h32); send({}); send({}); send({}); send(0); send({}); send(0); send({}); stop;
      {} frame(8, 5); frame(8, 5); show = DE_MAP; frame(8, 5); flush;)",
                               delay, control, top, count, lines, host));
}

TEST(CoreDeGenerator, OffsetsCountFromTheSyncsActiveEdges) {
  const std::string picture =
      "........"
      "........"
      "...####."
      "...####."
      "........";
  EXPECT_EQ(generated_de(3, 0x40, 2, 4, 2), picture);
  EXPECT_EQ(generated_de(3, 0x50, 2, 4, 2, "hsync_positive = 1;"), picture);
  EXPECT_EQ(generated_de(3, 0x60, 2, 4, 2, "vsync_positive = 1;"), picture);
  // Line 0 waits for the next HSYNC.
  EXPECT_EQ(generated_de(3, 0x40, 1, 4, 2, "vsync_at = 1;"), picture);
}

TEST(CoreDeGenerator, Extremes) {
  const std::string dark(40, '.');
  EXPECT_EQ(generated_de(0, 0x40, 0, 1, 1), "#" + dark.substr(1));
  EXPECT_EQ(generated_de(6, 0x40, 4, 200, 200), dark.substr(2) + "##");
  EXPECT_EQ(generated_de(0, 0x70, 0, 0, 0), dark);
  EXPECT_EQ(generated_de(3, 0x00, 2, 4, 2), dark);
}

TEST(CoreDeGenerator, ReachesTheWidestWindowAndDoesNotWrap) {
  EXPECT_EQ(play(i2c, R"(
      point_at(8'h32); send(8'hFF); send(8'h41); send(0); send(0); send(8'hFF); send(7); send(1);
      stop; frame(8, 2); show = DE_MAP; frame(5000, 1); flush;)"),
            std::string(511, '.') + std::string(2047, '#') + std::string(2442, '.'));
}

TEST(CoreDeGenerator, RunsOnTheModesValuesWithNoHost) {
  const std::string mode =
      R"("de_generator": true, "mode": "25.2 64 68 70 76 48 49 50 52 +hsync -vsync")";
  const std::string script =
      "hsync_positive = 1; frame(76, 2); show = DE_MAP; frame(76, 52); flush;";
  std::string picture(std::size_t{3} * 76, '.');
  for (int line = 0; line < 48; ++line) picture += "........" + std::string(64, '#') + "....";
  picture += std::string(76, '.');
  EXPECT_EQ(play("{" + mode + "}", "clk_sys_runs = 0;" + script), picture);
  EXPECT_EQ(play(R"({"control": "i2c", )" + mode + "}", script), picture);
}

TEST(CoreResolution, IsZeroUntilMeasuredThenTheLowElevenBitsOfTheTotals) {
  EXPECT_EQ(play(i2c, R"(
      blank(1, 1); {hsync, vsync} = 3; pulse_isel; read(8'h3A, 4);
      repeat (3) frame(2200, 3); idck_runs = 0; read(8'h3A, 4);)"),
            "00 00 00 00 98 00 03 00");
  EXPECT_EQ(play(i2c, "repeat (3) frame(5, 525); idck_runs = 0; read(8'h3A, 4);"), "05 00 0D 02");
}

TEST(CoreResolution, IselClearsItEvenWithNoPixelClock) {
  EXPECT_EQ(play(i2c, R"(
      repeat (3) frame(40, 4); {hsync, vsync} = 3; idck_runs = 0; read(8'h3A, 3);
      pulse_isel; read(8'h3A, 3); idck_runs = 1; read(8'h3A, 3);)"),
            "28 00 04 00 00 00 00 00 00");
}

TEST(CoreResolution, StandsStillWithinATransaction) {
  EXPECT_EQ(play(i2c, R"(
      frame(255, 3); point_at(8'h3A); start; send(8'h71); receive(1);
      frame(256, 3); idck_runs = 0; receive(0); stop; read(8'h3A, 2);)"),
            "FF 00 00 01");
}

TEST(CoreHdcpStub, PulsesCtl3AndMasksTheNextFrameOnly) {
  EXPECT_EQ(play(R"({"hdcp_stub": true})", R"(
      flush; hdcp_encrypt = 1; show = RED;
      active(0); blank(0, 0); repeat (4) blank(0, 1); repeat (6) blank(0, 0);
      hdcp_encrypt = 0;
      active(24'h010101); blank(0, 0); active(24'hFDFDFD); blank(0, 0);
      blank(0, 1); blank(0, 0); active(0); flush;
      $write("%0d %0d %h", frames_started, lines_ended, hdcp_mask);)"),
            "100 354 154 154 154 154 154 154 154 154 354 354 "
            "100 354 200 354 "
            "354 354 100 1 2 030303");
}

}  // namespace
}  // namespace tfpgen::test
