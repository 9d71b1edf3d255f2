#include "config/modes.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

// As modelines, whose positions and totals check the table's porches.
TEST(Modes, MatchTheStandards) {
  const std::map<std::string, std::string> standard{
      {"640x480@60", "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"},
      {"720x480@60", "27 720 736 798 858 480 489 495 525 -hsync -vsync"},
      {"720x576@50", "27 720 732 796 864 576 581 586 625 -hsync -vsync"},
      {"720x480i", "27 1440 1478 1602 1716 480 488 494 525 -hsync -vsync interlace"},
      {"720x576i", "27 1440 1464 1590 1728 576 580 586 625 -hsync -vsync interlace"},
      {"800x600@60", "40 800 840 968 1056 600 601 605 628 +hsync +vsync"},
      {"1024x768@60", "65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync"},
      {"1280x720@50", "74.25 1280 1720 1760 1980 720 725 730 750 +hsync +vsync"},
      {"1280x720@60", "74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"},
      {"1280x800@60", "83.5 1280 1352 1480 1680 800 803 809 831 -hsync +vsync"},
      {"1280x800@60rb", "71 1280 1328 1360 1440 800 803 809 823 +hsync -vsync"},
      {"1280x1024@60", "108 1280 1328 1440 1688 1024 1025 1028 1066 +hsync +vsync"},
      {"1366x768@60", "85.5 1366 1436 1579 1792 768 771 774 798 +hsync +vsync"},
      {"1366x768@60rb", "72 1366 1380 1436 1500 768 769 772 800 +hsync +vsync"},
      {"1600x1200@60", "162 1600 1664 1856 2160 1200 1201 1204 1250 +hsync +vsync"},
      {"1920x1080@30", "74.25 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"},
      {"1920x1080@60", "148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"},
      {"1920x1200@60rb", "154 1920 1968 2000 2080 1200 1203 1209 1235 +hsync -vsync"}};
  ASSERT_EQ(common_modes().size(), standard.size());
  for (const auto& built_in : common_modes()) {
    EXPECT_EQ(mode(standard.at(built_in.name)), built_in) << built_in.name;
    EXPECT_EQ(modeline_of(built_in), standard.at(built_in.name));
    EXPECT_EQ(mode(built_in.name), built_in) << built_in.name;
  }
  EXPECT_NEAR(mode("vga").refresh_hz(), 59.940, 0.001);
}

TEST(Modes, HaveManySpellings) {
  const std::map<std::string, Findings> spellings{
      {"640x480@60",
       {"VGA", "vga@60", "640X480 @ 60Hz", "640 x 480", "640x480p60", "640x480_60.00",
        "640\u00d7480 59.94 Hz", "640x480-60", "640*480"}},
      {"720x480@60", {"480p"}},
      {"720x576@50", {"576p", "720x576"}},
      {"1024x768@60", {"xga"}},
      {"1280x720@50", {"720p50"}},
      {"1280x720@60", {"720p60", "720p", "720P @ 60 Hz"}},
      {"1280x800@60", {"1280x800"}},
      {"1280x800@60rb", {"1280x800@60 RB", "1280x800-rb", "1280x800@60Hz rb"}},
      {"1920x1080@30", {"1080p30"}},
      {"1920x1080@60", {"1080p"}},
      {"1920x1080i@60", {"1080i", "1920x1080i60", "1080i @ 60", "1920x1080@60i"}},
      {"640x480@72", {"640x480@72.8", "640x480@73"}},
      {"720x400@70", {"720x400"}},
      {"1600x900@60rb", {"1600x900"}},
      {"1920x1200@60rb", {"1920x1200@60", "wuxga"}}};
  for (const auto& [name, others] : spellings) {
    for (const auto& other : others) EXPECT_EQ(mode(other).name, name) << other;
  }
}

TEST(Modes, ModelinesAsToolsPrintThem) {
  const Mode wanted{
      "800x480@59", Frequency::hz(29'500'000), {800, 24, 72, 96, false}, {480, 3, 10, 7, true}};
  const std::string fields = "29.50  800 824 896 992  480 483 493 500 -HSync +VSync";
  for (const std::string head : {"", "Modeline ", "Modeline \"my 1 mode\" ", "\"800\" ", "wide ",
                                 "modeline wide ", "# 800x480 59.48 Hz\nModeline \"a#b\" "}) {
    EXPECT_EQ(mode(head + fields), wanted) << head;
  }
  EXPECT_EQ(mode(fields + " # it's mine"), wanted);
  const auto printed = test::Workspace().run({"cvt", "1024", "600", "60"});
  EXPECT_EQ(mode(printed.out).horizontal, (Axis{1024, 48, 96, 144, false}));
}

TEST(Modes, APastedModelineIsExplained) {
  EXPECT_THAT(refused(R"({"mode": "Modeline "800x480_60.00" 29.50 800"})").text(),
              testing::HasSubstr("leave out the modeline's name"));
}

TEST(Modes, ObjectOfTimings) {
  const Mode mine = accepted(R"({"mode": {"pixel_clock_mhz": 25, "h_active": 8, "h_front": 0,
    "h_sync": 1, "h_back": 11, "h_polarity": "+", "v_active": 9, "v_front": 2, "v_sync": 3,
    "v_back": 4}})")
                        .mode;
  EXPECT_EQ(
      mine,
      (Mode{"8x9@69444", Frequency::hz(25'000'000), {8, 0, 1, 11, true}, {9, 2, 3, 4, false}}));
  expect_refused({{R"({"mode": {"pixel_clock_mhz": 25, "h_active": 7, "h_frnt": 1, "h_sync": 0,
                       "h_back": 1, "v_active": 8, "v_front": 1, "v_sync": 1}})",
                   {"out-of-range /mode/h_active", "unknown-key /mode/h_frnt",
                    "out-of-range /mode/h_sync", "missing-key /mode/v_back"}}});
}

TEST(Modes, RasterLimits) {
  EXPECT_EQ(mode("100 4095 4100 4200 8191 4095 4100 4200 8191").horizontal.total(), 8191);
  EXPECT_EQ(mode("1 8 9 10 20 8 8 9 9").vertical.total(), 9);
  for (const char* text :
       {"100 4096 4100 4200 8191 8 9 10 11", "100 4095 4100 4200 8192 8 9 10 11",
        "25 8 9 10 20 4096 4097 4098 4099", "25 8 9 10 20 8 9 10 8192", "25 7 9 10 20 8 9 10 11",
        "25 8 9 10 20 7 9 10 11", "25 8 9 10 19 8 9 10 11", "25 8 9 9 20 8 9 10 11",
        "25 8 7 10 20 8 9 10 11", "25 8 9 10 20 8 9 12 11", "0 8 9 10 20 8 9 10 11",
        "25175000 8 9 10 20 8 9 10 11"}) {
    expect_refused({{with_mode(text), {"bad-timing /mode"}}});
  }
}

TEST(Modes, RefusesWhatCannotBeSent) {
  const std::string line = "25 640 656 752 800 480 490 492 525 ";
  const std::map<std::string, Findings> faults{
      {"unsupported-mode", {line + "doublescan"}},
      {"bad-modeline",
       {"Modeline", "25 640 656 752 800", line + "csync", line + "7", line + "+hsync -hsync",
        "25 640.5 656 752 800 480 490 492 525"}},
      {"unknown-mode",
       {"", "640x480@abc", "4k", "800x480i", "1080i @ 70", "800x480@5", "cvt", "cvt wide"}}};
  for (const auto& [code, texts] : faults) {
    for (const auto& text : texts) expect_refused({{with_mode(text), {code + " /mode"}}});
  }
}

}  // namespace
}  // namespace tfpgen::config
