// What tfpgen makes of a routed design, where nextpnr has no delays or no verdict.
#include "family/gowin/gowin.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "flow/delays.hpp"
#include "support/failure.hpp"

namespace tfpgen::test::gowin {
namespace {

using nlohmann::json;

std::string design_with(const json& cells, const json& nets = json::object()) {
  return json{{"modules", {{"top", {{"cells", cells}, {"netnames", nets}}}}}}.dump();
}

TEST(GowinDelays, AreLentToATableAndAllowedToASerializer) {
  const json table{{"type", "LUT4"},
                   {"connections", {{"I3", {2}}, {"F", {3}}}},
                   {"port_directions", {{"F", "output"}}}};
  const json lane{{"type", "OSER10"},
                  {"connections", {{"D4", {3}}, {"PCLK", {4}}, {"RESET", {5}}}}};
  const flow::Netlist routed(family::gowin::cell_library(),
                             design_with({{"timed", table}, {"added", table}, {"lane", lane}}));
  const std::string sdf = "(TIMESCALE 1ps)\n(INSTANCE added)\n";
  const flow::Delays delays(routed, sdf + "(INSTANCE timed)\n(IOPATH I3 F (4:5:620) (4:5:620))\n");
  const auto& arcs = delays.find(*routed.cell("added"), "F")->arcs;
  ASSERT_EQ(arcs.size(), 1U);
  EXPECT_EQ(arcs[0].most, 0.62);
  EXPECT_EQ(delays.pins()[arcs[0].from].cell->name, "added");
  ASSERT_EQ(delays.captures().size(), 1U);
  EXPECT_EQ(delays.pins()[delays.captures()[0].pin].connection->port, "D4");
  EXPECT_EQ(delays.captures()[0].setup, 1.0);
  EXPECT_THROW(flow::Delays(routed, sdf), Failure);
}

// Lanes 0 and 1 are behind input 0. `last` says what feeds the section of lanes 2 and 3.
std::vector<family::RouteFinding> findings(const std::string& last, int first_on_it,
                                           const std::string& log = "") {
  json cells;
  for (int lane = 0; lane < 4; ++lane) {
    cells["u_tx.u_lanes.g_lane[" + std::to_string(lane) + "].u_serializer"] = {
        {"type", "OSER10"},
        {"connections", {{"FCLK", {7}}}},
        {"attributes", {{"IOLOGIC_FCLK", lane < first_on_it ? "HCLK_OUT0" : "HCLK_OUT1"}}}};
  }
  const std::string routing =
      "w;X1Y1/HCLK_OUT0/SECT0;5;w;X1Y1/SECT0/HCLK_IN0;5;w;X1Y1/HCLK_OUT1/SECT1;5;w;X1Y1/SECT1/" +
      last;
  return family::gowin::fast_clock_findings(
      design_with(cells, {{"serial", {{"bits", {7}}, {"attributes", {{"ROUTING", routing}}}}}}),
      log);
}

TEST(GowinRoutes, TheDataLanesMustShareAGateAndTheFastClockItsOwnWires) {
  EXPECT_THAT(findings("HCLK_IN0", 2), testing::IsEmpty());
  EXPECT_THAT(findings("HCLK_IN2", 3), testing::IsEmpty());  // only the clock lane differs
  for (const char* other : {"HCLK_IN2", "F4"}) {
    const auto split = findings(other, 2);
    ASSERT_EQ(split.size(), 1U);
    EXPECT_THAT(split[0].text, testing::HasSubstr("more than one gate"));
  }
  const auto astray = findings("HCLK_IN0", 2,
                               "Warning: Failed to route net 's' from X2Y9/F4 to "
                               "X0Y18/CLKDIV_HCLK1_SECT1_HCLKIN using dedicated routing.\n");
  ASSERT_EQ(astray.size(), 1U);
  EXPECT_EQ(astray[0].help, "");
}

}  // namespace
}  // namespace tfpgen::test::gowin
