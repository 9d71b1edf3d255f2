#include <fmt/core.h>

#include "config/edid_decode.hpp"
#include "config/mode_names.hpp"
#include "config/modes.hpp"
#include "helpers/edids.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

using test::panel_edid;
using test::television_edid;
using testing::HasSubstr;

struct Monitors : testing::Test {
  Config with(const std::string& edid, const std::string& entries = "",
              const Findings& warnings = {}) const {
    folder.write("edid", edid);
    return warned(R"({"monitor": "edid", )" + entries + "}", warnings, folder / "c.json");
  }

  [[nodiscard]] std::string refusal(const std::string& edid,
                                    const std::string& entries = "") const {
    folder.write("edid", edid);
    const Diagnostics errors =
        refused(R"({"monitor": "edid", )" + entries + "}", folder / "c.json");
    EXPECT_EQ(errors.all().size(), 1U);
    return errors.text();
  }

  static std::string hex_rows(const std::string& bytes, const char* row, const char* cell) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      if (at % 16 == 0) text += "\n" + fmt::format(fmt::runtime(row), at);
      text += fmt::format(fmt::runtime(cell), static_cast<std::uint8_t>(bytes[at]));
    }
    return text + "\n";
  }

  static std::string xrandr(const std::string& output, const std::string& edid) {
    return output +
           " connected (normal)\n\tCONNECTOR_ID: 95\n\tEDID: " + hex_rows(edid, "\t\t", "{:02x}") +
           "\tmax bpc: 12\n";
  }

  test::Workspace folder;
};

TEST_F(Monitors, ListWhatEdidDecodeLists) {
  for (const std::string& edid : {panel_edid(), television_edid()}) {
    const Monitor monitor = with(edid).monitor.value();
    std::set<std::string> ours;
    for (const Mode& one : monitor.modes) ours.insert(modeline_of(one));
    EXPECT_EQ(ours, decoded_modelines(folder, {"edid"}));
    EXPECT_EQ(monitor.is_hdmi, edid.size() == 256);
  }
}

TEST_F(Monitors, SayWhatTheirLinkTakes) {
  int row = 0;
  for (const auto& [edid, link] : test::edids_and_links()) {
    const Monitor monitor = with(edid).monitor.value();
    EXPECT_EQ(std::string(monitor.is_hdmi ? "hdmi" : "dvi") +
                  (monitor.takes_audio ? "+audio" : "") + (monitor.selects_range ? "+range" : ""),
              link)
        << "row " << row++;
  }
}

TEST_F(Monitors, AreReadAsEveryToolPrintsThem) {
  const std::string tv = television_edid();
  const auto bytes = with(tv).monitor.value().bytes;
  ASSERT_EQ(bytes.size(), 256U);
  std::string utf16 = "\xFF\xFE";
  for (const char c : hex_rows(tv, "", "{:02X} ")) utf16 += {c, '\0'};
  for (const std::string& text :
       {folder.run({"edid-decode", "edid"}).out, folder.run({"od", "-Ax", "-tx1z", "edid"}).out,
        hex_rows(tv, "", "{:02x}"), replace_all(hex_rows(tv, "", "{:02X} "), "\n", ""), utf16,
        hex_rows(tv, "", "{:02x}\u00a0"), hex_rows(tv, "{:02x}:", " {:02x}"),
        hex_rows(tv, "[  9.1] (II) modeset(0): \t", "{:02x}"),
        "const uint8_t edid[] = {" + hex_rows(tv, "  ", "0x{:02x}, ") + "};",
        tv + std::string(256, '\xFF'),
        xrandr("eDP-1", panel_edid()) + "DP-1 disconnected\n" + xrandr("HDMI-1", tv)}) {
    EXPECT_EQ(with(text).monitor.value().bytes, bytes) << text;
  }
}

TEST_F(Monitors, DamageIsMendedAsLinuxMendsIt) {
  const auto modes = [&](const std::string& edid) {
    return with(edid, "", {"bad-edid /monitor"}).monitor.value().modes;
  };
  const auto whole = with(television_edid()).monitor.value().modes;
  std::string edid = television_edid();
  test::put_bytes(edid, 0, {1, 2});
  EXPECT_EQ(modes(edid), whole);
  edid = television_edid();
  ++edid.back();
  EXPECT_EQ(modes(edid), whole);
  edid[128] = 0x70;
  EXPECT_THAT(names_of(modes(edid)), testing::Not(testing::Contains("1280x720@50")));
  EXPECT_EQ(modes(edid), modes(television_edid().substr(0, 128)));
}

TEST_F(Monitors, WhatLinuxWouldDiscardIsRefusedWithTheCause) {
  const auto changed = [](std::size_t at, std::initializer_list<int> bytes) {
    std::string edid = panel_edid();
    test::put_bytes(edid, at, bytes);
    return edid;
  };
  for (const auto& [edid, cause] : std::vector<std::pair<std::string, const char*>>{
           {"", "is empty"},
           {"Monitor name: Panel", "has no EDID's bytes"},
           {std::string(128, '\0'), "every byte is 00"},
           {hex_rows(std::string(256, '\xFF'), "", "{:02x} "), "every byte is FF"},
           {hex_rows(panel_edid().substr(0, 112), "", "{:02x} "), "it has 112 bytes"},
           {changed(0, {1, 2, 3}), "does not start with"},
           {changed(60, {1}), "its checksum is"},
           {test::with_checksums(changed(18, {2})), "its version is 2"},
           {xrandr("DP-1", panel_edid()) + xrandr("HDMI-1", television_edid()), "of 2 monitors"}}) {
    EXPECT_THAT(refusal(edid),
                testing::AllOf(HasSubstr("/monitor: error[bad-edid]"), HasSubstr(cause)));
  }
  expect_refused({{R"({"monitor": "no such file"})", {"file-not-found /monitor"}}});
}

TEST_F(Monitors, GiveTheBestModeThatTheBoardTakes) {
  const auto best = [&](const std::string& edid, const std::string& board) {
    return with(edid, R"("board": ")" + board + '"').mode.name;
  };
  EXPECT_EQ(best(television_edid(), "none"), "1920x1080@60");
  EXPECT_EQ(best(television_edid(), "ulx3s-85f"), "1280x768@60rb");
  EXPECT_EQ(best(television_edid(), "icebreaker"), "640x480@60");
  EXPECT_EQ(best(panel_edid(), "ulx3s-85f"), "800x480@61");
  std::string lone = panel_edid();
  lone[35] = 0;
  EXPECT_THAT(refusal(test::with_checksums(lone), R"("board": "icebreaker")"),
              HasSubstr("Panel lists no mode that icebreaker can send"));
}

TEST_F(Monitors, ADesignWithItsOwnTimingKeepsItsMode) {
  const std::string source = R"("source": {"files": ["d.v"], "top": "d")";
  folder.write("d.v", "");
  EXPECT_EQ(with(panel_edid(), source + "}").mode.name, "640x480@60");
  EXPECT_EQ(with(panel_edid(), source + R"(, "latency": 0})").mode.name, "800x480@61");
}

TEST_F(Monitors, AModeThatIsNotListedGetsAWarning) {
  EXPECT_EQ(with(panel_edid(), R"("mode": "800x480")").mode.pixel_clock.in_mhz(), 32.5);
  with(panel_edid(), R"("mode": "25.2 640 656 752 800 480 490 492 525")");
  for (const std::string unlisted : {"720p", "cvt 800x480", "25 640 656 752 800 480 490 492 525",
                                     "25.175 640 656 752 800 480 490 492 525 +hsync"})
    with(panel_edid(), R"("mode": ")" + unlisted + '"', {"mode-not-listed /mode"});
  std::string analogue = panel_edid();
  analogue[20] = 0;
  with(test::with_checksums(analogue), "", {"bad-edid /monitor"});
}

}  // namespace
}  // namespace tfpgen::config
