// Timings as other tools print them.
#include "config/modes.hpp"

namespace tfpgen::config {
namespace {

TEST(PastedModes, EveryFormOf720pIsThatMode) {
  for (
      const char* text :
      {"hdmi_timings=1280 1 110 40 220 720 1 5 5 20 0 0 0 60 0 74250000 3",
       "hdmi_mode=87\n#dpi_timings=1 2\ndpi_timings 1280 1 110 40 220 720 1 5 5 20 0 0 1 60 0 "
       "74250000\nx=1",
       R"(xrandr --newmode "1280x720_60.00" 74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync)",
       R"([  9.1] (II) modeset(0): Modeline "1280x720"x60.0   74.25  1280 1390 1430 1650  720 725 730 750 +hsync +vsync (45.0 kHz e))",
       R"([drm] Modeline "1280x720": 60 74250 1280 1390 1430 1650 720 725 730 750 0x40 0x5)",
       "  #3 1280x720 60.00 1280 1390 1430 1650 720 725 730 750 74250 flags: phsync, pvsync; type: "
       "driver",
       "1280x720 (0x4a) 74.250MHz +HSync +VSync *current\n"
       "  h: width  1280 start 1390 end 1430 total 1650 skew    0 clock  45.00KHz\n"
       "  v: height  720 start  725 end  730 total  750           clock  60.00Hz",
       "mode \"1280x720-60\"\n  # D: 74.250 MHz, H: 45.000 kHz, V: 60.000 Hz\n  geometry 1280 720 "
       "1280 1440 32\n"
       "  timings 13468 220 110 20 5 40 5\n  hsync high\n  vsync high\nendmode",
       "panel-timing { clock-frequency = <74250000>; /* hactive = <1>; */ hactive = <0x500>; "
       "vactive = <720>;\n"
       "hfront-porch = <8 110 200>; hsync-len = <40>; hback-porch = <220>; vfront-porch = <5>; // "
       "'typ'\n"
       "vsync-len = <5>; vback-porch = <20>; hsync-active = <1>; vsync-active = <1>; de-active = "
       "<1>; };",
       "74.250MHz 1280 1390 1430 1650 720 725 730 750 +hsync +vsync",
       "74250 kHz 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"}) {
    EXPECT_EQ(mode(text), mode("720p60")) << text;
  }
}

TEST(PastedModes, EachSyncKeepsItsOwnPolarity) {
  for (const char* text :
       {"hdmi_timings=1280 0 72 128 200 800 1 3 6 22 0 0 0 60 0 83500000 3",
        "1280x800 59.81 1280 1352 1480 1680 800 803 809 831 83500 flags: nhsync, pvsync; type: "
        "driver",
        R"(Modeline 34:"1280x800" 60 83500 1280 1352 1480 1680 800 803 809 831 0x40 0x6)",
        "1280x800 60 1280 1352 1480 1680 800 803 809 831 flags: nhsync, pvsync; type: driver",
        "geometry 1280 800 1280 800 32 timings 11976 200 72 22 3 128 6 vsync high",
        "clock-frequency=<83500000>;hactive=<1280>;vactive=<800>;hfront-porch=<72>;hsync-len=<128>;"
        "hback-porch=<200>;vfront-porch=<3>;vsync-len=<6>;vback-porch=<22>;hsync-active=<0>;vsync-"
        "active=<1>;"}) {
    EXPECT_EQ(mode(text), mode("1280x800@60")) << text;
  }
}

TEST(PastedModes, InterlaceIsSplitIntoFields) {
  for (const char* text :
       {"hdmi_timings=1920 1 88 44 148 1080 1 2 5 15 0 0 0 60 1 74250000 3",
        "hdmi_timings=1920 1 88 44 148 540 1 2 5 15 0 0 0 60 1 74250000 3",
        "hdmi_timings=1920 1 88 44 148 1080 1 4 10 31 0 0 0 60 1 74250000 3",
        R"(Modeline "1920x1080i": 60 74250 1920 2008 2052 2200 1080 1084 1094 1125 0x40 0x15)"}) {
    EXPECT_EQ(mode(text), mode("1080i")) << text;
  }
  EXPECT_EQ(
      warned(with_mode("74.25 1920 2008 2052 2200 1080 1084 1094 1124 +hsync +vsync interlace"),
             {"odd-timing /mode"})
          .mode,
      mode("1080i"));
  const Mode odd =
      warned(with_mode("13.531250 704 724 788 866 576 582 587 625 interlace -hsync -vsync"),
             {"odd-timing /mode"})
          .mode;
  EXPECT_EQ(modeline_of(odd), "13.53125 704 724 788 866 576 582 586 625 -hsync -vsync interlace");
}

TEST(PastedModes, AFaultyTextGetsOneError) {
  const std::string vga = "25.175 640 656 752 800 480 490 492 525";
  const std::map<std::string, Findings> faults{
      {"bad-modeline",
       {"hdmi_timings=480 0 30 30 30 1920", "hactive = <800>;",
        "geometry 800 480 800 480 32 timings 0 0 0 0 0 0 0",
        "640x480 60 640 656 752 800 flags: nhsync", "Modeline " + vga + "\nModeline " + vga,
        vga + " one two three four five", "h: width 640 start 656 end 752 total 800",
        "the 1 quick 2 brown 3 fox 4 jumps 5"}},
      {"bad-timing", {"0 1 2 3 4 5 6 7 8"}},
      {"unsupported-mode",
       {"hdmi_timings=1280 1 110 40 220 720 1 5 5 20 0 0 2 60 0 74250000 3",
        "geometry 320 240 320 240 8 timings 79440 16 16 16 5 48 1 double true"}}};
  for (const auto& [code, texts] : faults) {
    for (const auto& text : texts) expect_refused({{with_mode(text), {code + " /mode"}}});
  }
}

}  // namespace
}  // namespace tfpgen::config
