// Boards with hard serializers, and boards with a real transmitter.
#include <gmock/gmock.h>

#include "helpers/planning.hpp"
#include "helpers/workspace.hpp"
#include "plan/pins.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using testing::HasSubstr;

std::string sites_of(const plan::Design& design, const std::string& port) {
  std::vector<std::string> sites;
  for (const family::Pin& pin : design.pins) {
    if (pin.signal.starts_with(port)) sites.push_back(pin.site);
  }
  return join(sites, " ");
}

Planned on_board(const std::string& keys) {
  const Workspace folder;
  folder.write("pins.cst", R"(// IO_LOC "clk" 4;
    IO_LOC "clk" 52; IO_LOC "ck_p" 69,68; IO_LOC "d_p[0]" 71, 70;
    IO_LOC "led" 10 exclusive; IO_PORT "led" PULL_MODE=UP IO_TYPE = LVCMOS18;)");
  return try_to_plan(R"("board": ")" + folder.write("b.json", "{" + keys + "}").string() + "\"");
}

TEST(GowinPlan, KeepsItsDividersInsideTheRatings) {
  for (const auto& [mode, dividers] : std::map<std::string, std::string>{
           {"640x480@60", "3 14 8"}, {"720p60", "4 55 2"}, {"1280x1024@60", "1 20 2"}}) {
    const auto design = design_of(R"("board": "tang-nano-20k", "mode": ")" + mode + "\"");
    const family::Pll pll = design.clocking.value().plls.at(0);
    EXPECT_EQ(fmt::format("{} {} {}", pll.input_divider, pll.multiplier / pll.output_divider,
                          pll.output_divider),
              dividers);
    EXPECT_THAT(design.beyond_ratings, testing::IsEmpty());
  }
  EXPECT_THAT(design_of(R"("board": "tang-nano-9k", "mode": "720p60")").beyond_ratings,
              testing::ElementsAre("LVCMOS33 output: 371.25 MHz, rated 300 MHz"));
  EXPECT_THAT(try_to_plan(R"("board": "tang-nano-9k", "mode": "1080p60", "overclock": true)")
                  .diagnostics.text(),
              HasSubstr("clock-out-of-reach"));
}

TEST(GowinPlan, SharesTheFewPinsOfANano9KBetweenHosts) {
  const std::string host = R"("board": "tang-nano-9k", "source": "pins", )";
  EXPECT_EQ(sites_of(design_of(host + R"("control": "straps")"), "data[23]"), "31");
  EXPECT_EQ(sites_of(design_of(host + R"("control": "pins", "bus_width": 12)"), "bsel_scl"), "31");
  EXPECT_THAT(try_to_plan(host + R"("control": "i2c")").diagnostics.text(),
              HasSubstr("too-few-pins"));
  EXPECT_THAT(try_to_plan(host + R"("differential_clock": true)").diagnostics.text(),
              HasSubstr("no differential clock input"));
}

TEST(GowinPlan, ReadsAPartNumberAndTheMakersPinFile) {
  const std::string start = R"("device": "GW1NR-LV9QN88PC7/I6", "constraints": "pins.cst",
    "oscillator": {"pin": "clk", "mhz": 27}, "leds": ["led"], "tmds": {"lanes":
    [{"p": "d_p[0]", "n": "d_n[0]"}, {"p": "73", "n": "72"}, {"p": "75", "n": "74"}], )";
  const auto design = on_board(start + R"("clock": {"p": "ck_p", "n": "ck_n"}})").design.value();
  const config::Board& board = design.config.board.value();
  EXPECT_EQ(board.device + " " + board.package + " " + board.speed, "gw1nr-9c QN88P C7/I6");
  EXPECT_EQ(sites_of(design, "tmds_"), "71 73 75 69 70 72 74 68");
  EXPECT_EQ(sites_of(design, "clk_osc"), "52");
  EXPECT_EQ(plan::find_pin(design, "leds")->standard, "LVCMOS18");
  EXPECT_THAT(on_board(start + R"("clock": {"p": "ck_p"}})").diagnostics.text(),
              HasSubstr(R"("n" is missing)"));
  EXPECT_THAT(on_board(R"("extends": "tang-nano-9k", "tmds": {"drive": "single_ended"})")
                  .diagnostics.text(),
              HasSubstr("takes both pads of a pair"));
  for (const char* key : {R"("drive": "lvds")", R"("gearing": "top")"}) {
    EXPECT_THAT(
        on_board(fmt::format(R"("extends": "ulx3s-85f", "tmds": {{{}}})", key)).diagnostics.text(),
        HasSubstr("only for the gowin family"));
  }
}

// The clock, DE, HSYNC and VSYNC are around the data, whose lowest bit is first.
TEST(RealChipPlan, HasThePmodsPins) {
  EXPECT_EQ(sites_of(design_of(R"("board": "icebreaker-dvi12")"), "dvi_"),
            "38 34 36 42 43 44 45 46 47 48 2 3 4 32 31 28");
  EXPECT_EQ(sites_of(design_of(R"("board": "icebreaker-dvi24")"), "dvi_"),
            "34 36 38 42 43 44 45 46 47 48 2 3 4 32 31 28");
}

TEST(RealChipPlan, SaysWhatInAConfigIsAboutOurCore) {
  const auto said = [](const std::string& entries) {
    return try_to_plan(R"("board": "icebreaker-dvi24", )" + entries);
  };
  EXPECT_EQ(said(R"("part": "sii164", "bus_width": 12, "hdcp_stub": false)").diagnostics.text(),
            "");
  EXPECT_EQ(said(R"("part": "tfp410")").diagnostics.text(), "");
  const Planned idle = said(R"("part": "tfp420", "control": "i2c")");
  EXPECT_THAT(idle.diagnostics.text(),
              HasSubstr(R"(has a real SiI164 in place of our core, so "i2c" does nothing)"));
  EXPECT_FALSE(idle.design.value().config.has_i2c());
  for (const char* refused : {R"("source": "pins")", R"("part": "tfp401")"}) {
    EXPECT_THAT(said(refused).diagnostics.text(), HasSubstr("error[not-applicable]")) << refused;
  }
}

TEST(RealChipPlan, ABoardHasOneKindOfOutput) {
  const std::string pairs = R"("tmds": {"clock": {"p": "20", "n": "18"}})";
  EXPECT_EQ(on_board(R"("extends": "icebreaker-dvi12", )" + pairs).design.value().public_role,
            "tx");
  EXPECT_FALSE(
      on_board(R"("extends": "icebreaker-dvi12", )" + pairs).design->config.board->transmitter);
  for (const auto& [keys, message] : std::map<std::string, std::string>{
           {R"("transmitter": {"edge": "falling"}, )" + pairs, "not both"},
           {R"("transmitter": {"red": ["6"]})", "is for a chip on 24 wires"},
           {R"("transmitter": {"de": "P1B_3"})", "pin 34 is also used"},
           {R"("transmitter": {"data": null})", R"("red" is missing)"}}) {
    EXPECT_THAT(on_board(R"("extends": "icebreaker-dvi24", )" + keys).diagnostics.text(),
                HasSubstr(message));
  }
}

}  // namespace
}  // namespace tfpgen::test
