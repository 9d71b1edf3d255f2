// `init --from` on whole tops.
#include "pipeline/whole/whole_top.hpp"

namespace tfpgen::test {
namespace {

struct InitFromATop : WholeTop {
  InitFromATop() : WholeTop("own-tmds") {}

  // The oscillator's name no longer gives its rate away.
  std::string init(const std::string& top, const std::string& clock) {
    plant(clock, "osc_clk", top + ".v");
    const Outcome outcome = folder.tfpgen({"init", "new.json", "--from", ".", "--top", top});
    EXPECT_EQ(outcome.status, 0) << outcome.log;
    config = nlohmann::json::parse(folder.read("new.json"));
    return outcome.log;
  }
};

TEST_F(InitFromATop, ReadsTheOscillatorFromAnLpf) {
  folder.write("board.lpf",
               "LOCATE COMP \"osc_clk\" SITE \"A1\";\n"
               "FREQUENCY PORT \"osc_clk\" 25 MHZ;\n");
  init("own_tmds", "clk_25mhz");
  EXPECT_EQ(source()["clocks"]["osc_clk"], 25);
  check(0);
  EXPECT_TRUE(shows_gradient());
}

TEST_F(InitFromATop, KnowsABoardByItsOscillatorsPinInAPcf) {
  folder.write("pins.pcf", "set_io -nowarn osc_clk 35\nset_io idck 1\nset_io de 2\n");
  EXPECT_THAT(init("chip_12_wires", "clk_12mhz"), testing::HasSubstr("icebreaker"));
  EXPECT_EQ(source()["clocks"]["osc_clk"], 12);
  check(0);
  EXPECT_TRUE(shows_gradient());
}

TEST_F(InitFromATop, FindsTheI2cWiresAndSaysThatARateIsADefault) {
  EXPECT_THAT(init("chip_i2c", "clk_25mhz"), testing::HasSubstr("gives the rate of osc_clk"));
  source()["clocks"]["osc_clk"] = 25;
  EXPECT_THAT(check(0), testing::HasSubstr("i2cset -y 0 0x38 0x08 0x37"));
}

TEST_F(InitFromATop, DefinesTheMacroThatChoosesTheFamilysCells) {
  plant("            ODDRX1F", "`ifdef FPGA_ECP5\n ODDRX1F");
  plant("        end\n    endgenerate", "`endif\n end endgenerate");
  init("own_tmds", "clk_25mhz");
  EXPECT_EQ(source()["defines"], nlohmann::json({{"FPGA_ECP5", true}}));
}

}  // namespace
}  // namespace tfpgen::test
