// Hosts with fewer wires, inputs that would float, de-skew's range, and the wide band.
#include <gmock/gmock.h>

#include "helpers/planning.hpp"
#include "plan/pins.hpp"

namespace tfpgen::plan {
namespace {

using test::design_of;
using test::try_to_plan;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string ecp5_host = R"("board": "ulx3s-85f", "source": "pins")";
const std::string ice40_host = R"("board": "hx8k-breakout", "source": "pins")";

std::string said_of(const std::string& entries) { return try_to_plan(entries).diagnostics.text(); }

TEST(Hosts, TheTopHasOnlyTheWiresThatTheHostHas) {
  for (const auto& [format, wires] :
       {std::pair{"rgb666", 18}, {"rgb565", 16}, {"rgb444", 12}, {"rgb332", 8}}) {
    const auto design = design_of(ecp5_host + R"(, "control": "i2c", "host_de": false,
                                  "host_format": ")" +
                                  format + '"');
    EXPECT_EQ(chip::find_port(design.top_ports, "data")->width, wires);
    EXPECT_EQ(chip::find_port(design.core_ports, "data")->width, 24);
    EXPECT_EQ(chip::find_port(design.top_ports, "de"), nullptr);
    EXPECT_EQ(find_pin(design, "data[" + std::to_string(wires) + "]"), nullptr);
  }
}

TEST(Hosts, KeysThatCannotHoldAreRefusedAtTheirPlace) {
  struct Row {
    std::string entries;
    Code code;
    const char* pointer;
  };
  for (const auto& [entries, code, pointer] : std::vector<Row>{
           {R"("host_format": "rgb565", "bus_width": 12)", Code::conflict, "/host_format"},
           {R"("host_format": "rgb565", "part": "tfp420")", Code::conflict, "/host_format"},
           {R"("host_format": "rgb565", "board": "icebreaker")", Code::conflict, "/host_format"},
           {R"("host_format": "rgb565", "part": "tfp401")", Code::not_applicable, "/host_format"},
           {R"("host_format": "rgb555")", Code::unknown_value, "/host_format"},
           {ecp5_host + R"(, "host_format": "rgb565", "pins": {"data[16]": "GP27"})",
            Code::conflict, "/pins"},
           {R"("host_de": false)", Code::conflict, "/host_de"},
           {R"("host_de": false, "control": "i2c", "mode": "720x480i")", Code::conflict,
            "/host_de"},
           {R"("host_de": false, "part": "sii164")", Code::not_applicable, "/host_de"},
           {R"("clock_band": "wide")", Code::conflict, "/clock_band"},
           {R"("clock_band": "wide", "board": "ulx3s-85f")", Code::conflict, "/clock_band"},
           {ice40_host + R"(, "clock_band": "wide")", Code::no_wide_band, "/clock_band"},
           {ecp5_host + R"(, "clock_band": "wide", "mode": "1280x1024@60", "overclock": true)",
            Code::no_wide_band, "/clock_band"},
           {ecp5_host + R"(, "clock_band": "wide", "system_clock_mhz": 4)", Code::clock_too_slow,
            "/system_clock_mhz"}}) {
    const auto planned = try_to_plan(entries);
    EXPECT_FALSE(planned.design) << entries;
    EXPECT_TRUE(planned.diagnostics.has(code, pointer)) << entries << planned.diagnostics.text();
  }
}

TEST(Hosts, AnInputThatMayFloatIsNamed) {
  EXPECT_EQ(said_of(ecp5_host), "");
  std::string all_but_two = R"(, "bus_width": 12, "pins": {"data": [null, null)";
  for (const char* pin : {"1", "2", "3", "4", "5"})
    all_but_two += std::string(", \"GP") + pin + "\", \"GN" + pin + '"';
  EXPECT_THAT(said_of(ecp5_host + all_but_two + "]}"),
              HasSubstr("warning[floating-input]: no pin is named for data[0], data[1];"));
  EXPECT_THAT(said_of(ecp5_host + R"(, "pins": {"data[3]": "GP27"})"), HasSubstr("host_format"));
  for (const char* more :
       {R"("de_generator": true)", R"("pins": {"hsync": "GP27", "vsync": "GN27"})"}) {
    EXPECT_THAT(said_of(ecp5_host + ", " + more), HasSubstr(R"(write "host_de": false)"));
  }
  EXPECT_EQ(said_of(ecp5_host + R"(, "de_generator": true, "host_de": false)"), "");
  EXPECT_THAT(said_of(ice40_host + R"(, "control": "pins")"),
              HasSubstr("no pull-down, so dken, ctl_a_dk will float"));
  EXPECT_EQ(said_of(ecp5_host + R"(, "control": "pins")"), "");
}

TEST(Hosts, ALiveLinkWithNoDeStillStartsDark) {
  const std::string live = R"("control": "i2c", "start_enabled": true, "host_de": false)";
  EXPECT_TRUE(try_to_plan(live).diagnostics.has(Code::starts_dark, "/host_de"));
  EXPECT_EQ(said_of(live + R"(, "de_generator": true)"), "");
}

TEST(Hosts, DeskewMovesByItsStepUntilTheDelayEnds) {
  const auto early_ps = [](const std::string& entries) {
    return design_of(entries).bus->sampling.early_ps;
  };
  EXPECT_THAT(early_ps(ecp5_host), ElementsAre(2450, 2100, 1750, 1400, 1050, 700, 350, 0));
  // A pair's buffer is 575 ps quicker than the data's.
  EXPECT_THAT(early_ps(ecp5_host + R"(, "differential_clock": true)"),
              ElementsAre(1875, 1525, 1175, 825, 475, 125, 0, 0));
  EXPECT_THAT(early_ps(ice40_host), ElementsAre(2400, 2400, 2100, 1800, 1500, 1200, 900, 600));
}

TEST(WideBand, IsClosedAndRatedAt80MhzOnTwoToOneCells) {
  for (const std::string& entries :
       {ecp5_host, std::string(R"("board": "ulx3s-85f", "part": "tfp401")"),
        std::string(R"("board": "icepi-zero", "source": "pins", "host_format": "rgb332",
            "mode": "720p60", "pins": {"idck": "GPIO9", "de": "GPIO1", "hsync": "GPIO2",
            "vsync": "GPIO3", "data": ["GPIO10", "GPIO11", "GPIO12", "GPIO13", "GPIO14", "GPIO15",
            "GPIO16", "GPIO17"]})")}) {
    const auto design = design_of(entries + R"(, "clock_band": "wide")");
    EXPECT_EQ(design.clocking->band->low.in_mhz(), 25);
    EXPECT_EQ(design.clocking->band->high.in_mhz(), 80);
    EXPECT_EQ(design.clocking->bits_per_shift, 2);
    EXPECT_EQ(design.clocks[0].rate.in_mhz(), 80);
    EXPECT_EQ(design.clocks[1].rate.in_mhz(), 400);
    EXPECT_THAT(design.beyond_ratings, testing::Contains(HasSubstr("primary clock: 400 MHz")));
    EXPECT_THAT(design.facts, testing::Contains(testing::Field(
                                  &chip::Fact::value, HasSubstr("no precedent on hardware"))));
  }
}

TEST(Tfp401, HasItsOwnDatasheetsSetupAndHold) {
  const auto chip_gives = [](const std::string& entries) {
    const auto times = design_of(R"("board": "ulx3s-85f", )" + entries).bus->chip;
    return std::pair{times.setup, times.hold};
  };
  EXPECT_EQ(chip_gives(R"("part": "tfp201")"), std::pair(2.3, 1.8));
  EXPECT_EQ(chip_gives(R"("part": "tfp401")"), std::pair(2.1, 0.5));
  EXPECT_EQ(chip_gives(R"("part": "tfp401a", "edge": "falling")"), std::pair(1.8, 0.6));
  EXPECT_TRUE(design_of(R"("part": "tfp401a")").config.part.regenerates_syncs);
}

}  // namespace
}  // namespace tfpgen::plan
