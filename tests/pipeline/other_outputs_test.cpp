// Builds for hard serializers, and for real transmitters.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/fake_tool.hpp"
#include "helpers/tools.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

class OtherOutputs : public testing::Test {
 protected:
  Outcome build(const std::string& config, const std::vector<std::string>& environment = {}) {
    folder.write("c.json", config);
    return folder.tfpgen({"build", "c.json", "-o", "o", "--no-check"}, environment);
  }

  [[nodiscard]] nlohmann::json report() const {
    return nlohmann::json::parse(folder.read("o/report.json"));
  }

  Workspace folder;
};

TEST_F(OtherOutputs, ANano9KMeets720pWithEveryTableTimedAndNamesWhatIsNot) {
  const std::string placer = require_tool(any_tool("nextpnr-himbaechel-gowin"));
  const std::string unlucky =
      R"(case "$*" in *"--seed 1 "*) echo "ERROR: two arcs with same sink wire"; exit 1;; esac; exec )" +
      shell_word(placer) + " \"$@\"";
  const Outcome outcome = build(R"({"board": "tang-nano-9k", "mode": "720p60"})",
                                {fake_tool(folder, "NEXTPNR_GOWIN", unlucky)});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(report()["seed"], 2);
  EXPECT_EQ(report()["warnings"], nlohmann::json::array());
  EXPECT_THAT(report()["ungraded_paths"].dump(), testing::HasSubstr("inside the OSER10 cells"));
  EXPECT_GT(folder.read("o/dvi.fs").size(), 2000000U);
  EXPECT_THAT(folder.read("o/.tfpgen/routed.sdf"),
              testing::Not(testing::ContainsRegex(R"re(CELLTYPE "LUT[123]")re")));
  EXPECT_THAT(
      folder.read("o/.tfpgen/nextpnr-himbaechel-gowin.log"),
      testing::AllOf(testing::HasSubstr("to 371.2"), testing::Not(testing::HasSubstr("Warning"))));
}

TEST_F(OtherOutputs, ABuildWithoutGowinsToolsSaysHowToGetThem) {
  const Outcome outcome = build(R"({"board": "tang-nano-4k"})", {"NEXTPNR_GOWIN=absent"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, testing::HasSubstr("tfpgen-setup gowin"));
}

TEST_F(OtherOutputs, ARealChipOnAnyFamilyGetsItsMarginsOrNoBitstream) {
  const auto with_chip = [&](const char* base, const std::string& pins, const char* mode) {
    const auto all = words(pins);
    const nlohmann::json chip{{"idck", all[0]},
                              {"de", all[1]},
                              {"hsync", all[2]},
                              {"vsync", all[3]},
                              {"data", std::vector(all.begin() + 4, all.end())}};
    folder.write("b.json", nlohmann::json{{"extends", base}, {"transmitter", chip}}.dump());
    folder.write("c.json", nlohmann::json{{"board", "b.json"}, {"mode", mode}}.dump());
    return folder.tfpgen({"build", "c.json", "-o", "o", "--no-check", "--pnr-seed", "1"});
  };
  const std::string header = "G3 K3 T2 R2 R1 E1 F3 G1 H2 J1 L2 G2 J3 E3 P1 N1";
  for (const auto& [base, pins] : std::map<std::string, std::string>{
           {"icepi-zero", header},
           {"tang-nano-9k", "25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40"}}) {
    const Outcome outcome = with_chip(base.c_str(), pins, "640x480@60");
    ASSERT_EQ(outcome.status, 0) << outcome.log;
    // Two fifths of 20 ns, less the pads' spread and the chip's 0.9.
    EXPECT_NEAR(report()["bus_window"]["margins"]["setup_ns"].get<double>(), 6.3, 0.3) << base;
    EXPECT_EQ(report()["bus_window"]["pins"].size(), 15U);
  }
  EXPECT_THAT(folder.read("o/.tfpgen/routed.json"), testing::HasSubstr(R"("type": "BUFG")"));
  const Outcome fast = with_chip("icepi-zero", header, "1080p60");
  EXPECT_EQ(fast.status, 4);
  EXPECT_THAT(fast.err, testing::HasSubstr("where the chip needs 0.9 and 1.0"));
  EXPECT_FALSE(folder.has("o/dvi.bit"));
}

}  // namespace
}  // namespace tfpgen::test
