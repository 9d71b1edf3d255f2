#include <fmt/format.h>
#include <gmock/gmock.h>

#include <optional>

#include "helpers/workspace.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test {
namespace {

using testing::HasSubstr;

// The flags of i2c_target_properties.v.
constexpr int drives_unaddressed = 1 << 0;
constexpr int moves_while_scl_high = 1 << 1;
constexpr int holds_the_bus = 1 << 2;
constexpr int writes_unaddressed = 1 << 3;
constexpr int acknowledges = 1 << 4;
constexpr int sends_zeros = 1 << 5;
constexpr int writes = 1 << 6;

// ABC's commands. The first visits every reachable state, so its verdict has no bound in time; the
// second is quicker at finding a trace.
constexpr std::string_view exhaust_states = "reach -B 5000000 -F 100000";
constexpr std::string_view find_trace = "pdr";

struct PlantedFault {
  std::string right;
  std::string wrong;
};

std::string model_check(int watch, std::string_view engine,
                        const std::optional<PlantedFault>& fault = {}) {
  const Workspace folder;
  std::string design = read_file(source_path("tests/chip/common/i2c_target_properties.v"));
  for (const auto* role : {"i2c_target", "i2c_events", "i2c_filter", "sync"}) {
    design += resource(fmt::format("templates/chips/common/tfpgen_{}.v", role));
  }
  folder.write("design.v", fault ? replace_all(design, fault->right, fault->wrong) : design);
  const auto script = fmt::format(
      "read_verilog design.v; chparam -set WATCH {} i2c_target_properties; "
      "hierarchy -top i2c_target_properties; setattr -mod -unset keep_hierarchy; prep -flatten; "
      "techmap; setundef -zero; dffunmap; aigmap; opt_clean; write_aiger -zinit design.aig",
      watch);
  const auto built = folder.run({require_tool("yosys"), "-q", "-p", script});
  if (built.status != 0) return built.log;
  return folder.run({"yosys-abc", "-c", fmt::format("read design.aig; scorr; dc2; {}", engine)})
      .log;
}

TEST(I2cTargetProof, NoFaultIsReachable) {
  EXPECT_THAT(
      model_check(drives_unaddressed | moves_while_scl_high | holds_the_bus | writes_unaddressed,
                  exhaust_states),
      HasSubstr("proved unreachable"));
}

TEST(I2cTargetProof, TheControllerCanReachEveryCover) {
  for (const int cover : {acknowledges, sends_zeros, writes}) {
    EXPECT_THAT(model_check(cover, find_trace), HasSubstr("was asserted in frame")) << cover;
  }
}

TEST(I2cTargetProof, FindsPlantedFaults) {
  EXPECT_THAT(model_check(drives_unaddressed, exhaust_states,
                          {{"received[7:1] == address", "received[6:1] == address[5:0]"}}),
              HasSubstr("was asserted in frame"));
  EXPECT_THAT(model_check(moves_while_scl_high, exhaust_states,
                          {{"scl_fell = !scl && sampled", "scl_fell = accept && !sampled"}}),
              HasSubstr("was asserted in frame"));
}

}  // namespace
}  // namespace tfpgen::test
