#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "chip/core_workspace.hpp"
#include "helpers/tools.hpp"

namespace tfpgen::test {
namespace {

constexpr double system_target_mhz = 50;
constexpr int seeds = 5;
constexpr int majority = 3;

struct SpeedTarget {
  std::string config;  // everything that such a core can hold
  std::string clock;
  int mhz;
};

const SpeedTarget fullest_transmitter{
    R"({"control": "pins", "hdcp_stub": true, "system_clock_mhz": 50})", "idck", 165};
const SpeedTarget fullest_receiver{
    R"({"part": "tfp201a", "control": "pins", "system_clock_mhz": 50})", "rx_clk", 112};

// nextpnr's figure covers the half-clock path from the falling-edge registers too.
double achieved_mhz(const nlohmann::json& report, const std::string& port) {
  for (const auto& clock : report.at("fmax").items()) {
    if (clock.key().find(port) != std::string::npos) return clock.value().at("achieved");
  }
  throw std::runtime_error("nextpnr did not grade " + port);
}

// The median of five seeds meets a target as soon as three seeds do.
void expect_median_meets_targets(const SpeedTarget& target, const std::string& family,
                                 const std::vector<std::string>& device) {
  const CoreWorkspace core(target.config);
  const auto synthesis = core.run_on_sources(
      {require_tool("yosys"), "-q", "-p", "synth_" + family + " -top dvi_core -json core.json"});
  ASSERT_EQ(synthesis.status, 0) << synthesis.log;
  EXPECT_EQ(synthesis.log, "");

  std::vector<double> figures;
  int met = 0;
  for (int seed = 1; seed <= seeds && met < majority; ++seed) {
    std::vector<std::string> command = {require_tool(test::any_tool("nextpnr-" + family))};
    command.insert(command.end(), device.begin(), device.end());
    command.insert(command.end(), {"--json", "core.json", "--freq", std::to_string(target.mhz),
                                   "--timing-allow-fail", "--seed", std::to_string(seed),
                                   "--report", "report.json"});
    const auto routed = core.run(command);
    ASSERT_EQ(routed.status, 0) << routed.log;
    const auto report = nlohmann::json::parse(core.read("report.json"));
    EXPECT_GE(achieved_mhz(report, "clk_sys"), system_target_mhz);
    figures.push_back(achieved_mhz(report, target.clock));
    if (figures.back() >= target.mhz) ++met;
  }
  EXPECT_EQ(met, majority) << "MHz by seed: " << testing::PrintToString(figures);
}

TEST(CoreSpeed, Reaches165MhzOnHx8k) {
  expect_median_meets_targets(fullest_transmitter, "ice40", {"--hx8k", "--package", "ct256"});
}

TEST(CoreSpeed, Reaches165MhzOnEcp5) {
  expect_median_meets_targets(fullest_transmitter, "ecp5",
                              {"--25k", "--package", "CABGA381", "--speed", "6"});
}

// The slower family; `make bench` also measures ECP5.
TEST(CoreSpeed, TheReceiverReaches112MhzOnHx8k) {
  expect_median_meets_targets(fullest_receiver, "ice40", {"--hx8k", "--package", "ct256"});
}

}  // namespace
}  // namespace tfpgen::test
