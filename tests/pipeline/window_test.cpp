// A host's setup and hold, from a routed design's own delays.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <regex>

#include "helpers/workspace.hpp"
#include "pipeline/builds.hpp"
#include "pipeline/checks.hpp"
#include "pipeline/last_build.hpp"

namespace tfpgen::pipeline::window {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class HostWindow : public testing::Test {
 protected:
  void configure(const std::string& more = "") {
    space.write("c.json", R"({"board": "hx8k-breakout", "source": "pins", )" + more +
                              R"("mode": "25.175 64 68 76 80 16 18 20 22"})");
  }

  Outcome run(std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"c.json", "-o", "o"});
    return space.tfpgen(arguments);
  }

  [[nodiscard]] json report() const { return json::parse(space.read("o/report.json")); }

  // Builds other capture logic. The check passes it, until it has its delays.
  json window_with(const std::string& role, const std::string& pattern,
                   const std::string& planted) {
    configure();
    Listener deaf;
    Project project({space / "c.json", space / "o"}, deaf);
    generate_for_build(project, {.no_check = true});
    const std::string file = "o/rtl/dvi_" + role + ".v";
    const std::string edited = std::regex_replace(space.read(file), std::regex(pattern), planted);
    EXPECT_NE(edited, space.read(file));
    space.write(file, edited);
    build_bitstream(project, {.no_check = true});

    CheckRequest request;
    EXPECT_EQ(run_check(project, request, "").value_or("passed"), "passed");
    request.options.routed = routed_window(project);
    EXPECT_THAT(run_check(project, request, "").value_or("passed"), HasSubstr("as routed"));
    return build_report(project.design(), project.folder()).at("host_window");
  }

  test::Workspace space;
};

TEST_F(HostWindow, OneWiderThanTheChipsIsNamedAndFailsOnlyTheCheckAfterIt) {
  configure(R"("bus_width": 12, )");
  const Outcome built = run({"build"});
  ASSERT_EQ(built.status, 0) << built.log;
  EXPECT_THAT(built.out, HasSubstr("NOT MET: needs"));
  const json window = report()["host_window"];
  EXPECT_EQ(window["met"], false);
  EXPECT_EQ(std::pair(window["chip_setup_ns"], window["chip_hold_ns"]),
            std::pair(json(0.9), json(1.0)));
  // The input register's 1.892 ns, the pad's 0.05, and what lies between the clock's two edges.
  EXPECT_NEAR(window["setup_ns"].get<double>() + window["hold_ns"].get<double>(), 2.14, 0.2);
  EXPECT_EQ(window["pins"].size(), 15U);
  EXPECT_NEAR(window["steps"][5]["hold_ns"].get<double>() - window["hold_ns"].get<double>(), 0.3,
              1e-6);
  EXPECT_THAT(report()["beyond_ratings"].dump(), HasSubstr("where the chip needs 0.9 and 1"));
  EXPECT_THAT(space.read("o/report.html"), HasSubstr("DK step -4</text>"));

  const Outcome checked = run({"check"});
  EXPECT_EQ(checked.status, 1);
  EXPECT_THAT(checked.err, HasSubstr("this host gives 900 and 1000"));
  EXPECT_EQ(run({"check", "--host-setup", "1200", "--host-hold", "1300"}).status, 0);
  EXPECT_EQ(report()["check"]["routed_delays"], true);
  EXPECT_EQ(run({"build"}).status, 0);
}

TEST_F(HostWindow, WiresThatAreSampledInFabricNeedMoreSetup) {
  const json window =
      window_with("input_pads", R"(IN_FABRIC = .*d0\})", "IN_FABRIC = 30'h38ff0000");
  EXPECT_EQ(window["met"], false);
  EXPECT_LT(window["pins"]["data[15]"]["setup_ns"], 1.2);
  EXPECT_GT(window["pins"]["data[16]"]["setup_ns"], 1.2);
}

}  // namespace
}  // namespace tfpgen::pipeline::window
