// Which modules a design lists, and in which group.
#include <gmock/gmock.h>

#include "helpers/planning.hpp"

namespace tfpgen::plan {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsSupersetOf;
using testing::Not;

std::vector<std::string> roles_in(const std::vector<ModuleFile>& files, bool reusable = true) {
  std::vector<std::string> roles;
  for (const auto& file : files) {
    if (file.is_reusable == reusable) roles.push_back(file.module.role);
  }
  return roles;
}

TEST(Modules, ATemplateBringsWhatItAlwaysInstantiates) {
  EXPECT_THAT(roles_in(list_modules({}, {{"i2c_target"}}, {})),
              ElementsAre("i2c_target", "i2c_events", "i2c_filter", "sync"));
}

TEST(Modules, OneUnderAGenerateIfMustBeNamed) {
  EXPECT_THAT(roles_in(list_modules({}, {{"chip"}}, {})), Not(Contains("hdcp_stub")));
  EXPECT_THAT(roles_in(test::design_of(R"("hdcp_stub": true)").modules), Contains("hdcp_stub"));
}

TEST(Modules, OneThatIsBroughtAlongKeepsTheValuesThatItIsNamedWith) {
  const auto files = list_modules({}, {{"handshake"}}, {{"sync", {{"WIDTH", "7"}}}});
  ASSERT_THAT(roles_in(files), ElementsAre("handshake", "sync"));
  EXPECT_EQ(files.size(), 2U);
  EXPECT_EQ(files.back().module.parameters.at("WIDTH"), "7");
}

TEST(Modules, AFamilysTemplateNeedsABoardOfThatFamily) {
  EXPECT_THROW(list_modules({}, {{"clocks"}}, {}), std::logic_error);
  const auto config = test::design_of(R"("board": "ulx3s-25f")").config;
  EXPECT_EQ(list_modules(config, {{"clocks"}}, {}).front().template_path,
            "templates/families/ecp5/tfpgen_clocks.v");
}

TEST(Modules, TheSourceAndTheTopAreNotReusable) {
  const auto modules = test::design_of(R"("board": "icebreaker")").modules;
  EXPECT_THAT(roles_in(modules), IsSupersetOf({"core", "tx", "serializer"}));
  EXPECT_THAT(roles_in(modules, false), IsSupersetOf({"top", "test_card"}));
}

TEST(Crossings, AreTwoShiftClocksEachWayThatDataCrosses) {
  const auto names = [](const Design& design) {
    std::vector<std::string> all;
    for (const auto& one : design.crossings) all.push_back(one.from + ">" + one.to);
    return all;
  };
  const auto sender = test::design_of(R"("board": "ulx3s-85f", "source": "pins")");
  EXPECT_THAT(names(sender), ElementsAre("clk_pixel>clk_shift"));
  EXPECT_NEAR(sender.crossings.at(0).window_ns, 2e3 / (5 * 25.175), 1e-6);
  EXPECT_THAT(names(test::design_of(R"("board": "ulx3s-85f", "part": "tfp201")")),
              ElementsAre("clk_pixel>clk_shift", "clk_shift>clk_pixel"));
  EXPECT_THAT(names(test::design_of("")), ElementsAre());
}

}  // namespace
}  // namespace tfpgen::plan
