#include "emit/emitted.hpp"

namespace tfpgen::emit {
namespace {

std::string on_ulx3s(const std::string& entries) { return R"("board": "ulx3s-85f", )" + entries; }

TEST(ReceiverRtl, IsCleanInThreeTools) {
  for (const char* entries :
       {R"("part": "tfp201", "control": "pins", "edid": false)",
        R"("part": "tfp201a", "sink": "repeater")", R"("part": "tfp201", "link": "auto")"}) {
    const Emitted emitted(on_ulx3s(entries));
    emitted.expect_no_warnings();
    EXPECT_EQ(emitted.compile({"iverilog", "-g2005"}).log, "");
  }
}

TEST(ReceiverRtl, DecodesLiteralSymbolsInIcarusWithoutX) {
  for (const char* part :
       {R"("part": "tfp201")", R"("part": "tfp201a")", R"("part": "tfp201", "link": "hdmi")"}) {
    const Emitted emitted(on_ulx3s(part));
    const auto bench = test::source_path("tests/emit/receiver_bench.v");
    ASSERT_EQ(emitted.compile({"iverilog", "-g2005", "-s", "receiver_bench", bench}).log, "");
    EXPECT_EQ(emitted.folder.run({"vvp", "-n", "a.out"}).log,
              "ff0000 000000 0000000011111111000000");
  }
}

TEST(ReceiverConstraints, TerminateThePairsAndSetTheDrive) {
  const auto lpf = file_of(on_ulx3s(R"("part": "tfp201")"), "dvi.lpf");
  EXPECT_THAT(lpf, testing::HasSubstr(
                       "SITE \"G3\";\nIOBUF PORT \"rx_p[3]\" IO_TYPE=LVDS DIFFRESISTOR=100"));
  EXPECT_THAT(lpf, testing::Not(testing::HasSubstr("\"F3\"")));
  EXPECT_THAT(lpf, testing::HasSubstr("\"qe[23]\" IO_TYPE=LVCMOS33 DRIVE=12 "));
  EXPECT_THAT(file_of(on_ulx3s(R"("part": "tfp201", "drive_strength": "low")"), "dvi.lpf"),
              testing::HasSubstr("\"odck\" IO_TYPE=LVCMOS33 DRIVE=4 "));
}

Outcome decoded_edid(const std::string& mode, const std::string& link = "dvi") {
  const test::Workspace folder;
  folder.write(
      "edid",
      file_of(on_ulx3s(fmt::format(R"("part": "tfp201a", "mode": "{}", "link": "{}")", mode, link)),
              "dvi_edid.hex"));
  return folder.run({"edid-decode", "--check", "edid"});
}

TEST(Edid, ConformsInEveryModeThatThePllFollows) {
  for (const auto& mode : config::common_modes()) {
    if (mode.pixel_clock.in_mhz() > 80) continue;
    const Outcome decoded = decoded_edid(mode.name);
    EXPECT_EQ(decoded.status, 0) << decoded.log;
    EXPECT_THAT(decoded.out, testing::HasSubstr("EDID conformity: PASS"));
    EXPECT_THAT(decoded.out, testing::Not(testing::HasSubstr("Warnings")));
    EXPECT_THAT(decoded.out, testing::ContainsRegex(
                                 fmt::format("DTD 1: +{}x{}{} ", mode.horizontal.active,
                                             mode.vertical.active, mode.interlaced ? "i" : "")));
  }
}

// It lists no mode that the PLL cannot follow, and no choice of range that it would not heed.
TEST(Edid, SaysHdmiAndOffersOnlyRgb) {
  const auto text = join(words(decoded_edid("720p60", "hdmi").out), " ");
  EXPECT_THAT(text, testing::ContainsRegex("VIC 4: .*VIC 19: .*Block .HDMI.*DTD 2: 1280x720 50"));
  EXPECT_THAT(text, testing::Not(testing::ContainsRegex("Supports YCbCr|[Aa]udio|Warnings")));
  EXPECT_THAT(text, testing::EndsWith(
                        "Failures: Block 1, CTA-861 Extension Block: Video Capability Data Block: "
                        "Set Selectable RGB Quantization to avoid interop issues. Required "
                        "640x480p60 timings are missing in the established timings and the SVD "
                        "list (VIC 1). EDID conformity: FAIL"));
}

TEST(Edid, HoldsTheModesOwnTimings) {
  const auto text = join(words(decoded_edid("720p50").out), " ");
  EXPECT_THAT(
      text,
      testing::HasSubstr(
          "74.250000 MHz Hfront 440 Hsync 40 Hback 220 Hpol P Vfront 5 Vsync 5 Vback 20 Vpol P"));
  EXPECT_THAT(text, testing::HasSubstr("DMT 0x10: 1024x768"));
}

}  // namespace
}  // namespace tfpgen::emit
