// A receiver that takes HDMI sources, and the checker's power to fail it.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <numeric>
#include <set>
#include <sstream>

#include "check/mismatch.hpp"
#include "check/planted.hpp"
#include "check/receiver/lock.hpp"
#include "check/receiver/stimulus.hpp"
#include "model/receiver/edid.hpp"

namespace tfpgen::test {
namespace {

using check::rx::Sender;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;

constexpr const char* island_mode = R"("mode": "25.2 64 80 112 176 24 26 28 31")";

std::string hdmi_receiver(const std::string& entries) {
  return fmt::format(R"({}, "link": "hdmi", {})", entries, island_mode);
}

struct Flaw {
  std::string role;
  std::string pattern;  // matches an expression
  std::string wrong;
  std::string message;
};

// A data file chooses one flaw, or with 0 none, so they share one compilation.
void plant(Generated& design, const std::vector<Flaw>& flaws) {
  std::set<std::string> roles;
  for (std::size_t index = 0; index < flaws.size(); ++index) {
    const Flaw& flaw = flaws[index];
    design.edit(flaw.role, flaw.pattern,
                fmt::format("(flaw[0] == {} ? ({}) : ($&))", index + 1, flaw.wrong));
    if (!roles.insert(flaw.role).second) continue;
    design.edit(flaw.role, "\n\\);\n",
                "$&reg [7:0] flaw [0:0];\ninitial $$readmemh(\"flaw.hex\", flaw);\n");
  }
}

void expect_flaws_caught(Generated& design, const std::vector<Flaw>& flaws) {
  plant(design, flaws);
  for (std::size_t number = 0; number <= flaws.size(); ++number) {
    write_file(design.options.design_folder / "flaw.hex", fmt::format("{:x}\n", number));
    EXPECT_THAT(design.verdict(),
                ContainsRegex(number == 0 ? "^passed$" : flaws[number - 1].message))
        << "flaw " << number;
  }
}

TEST(HdmiReceiver, ReturnsAPhotographFromAnHdmiTransmitter) {
  const Generated to(hdmi_receiver(R"("part": "tfp201a")"));
  const check::Result alone = to.check();
  ASSERT_EQ(alone.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(alone.runs.at(0).summary, HasSubstr("DVI and HDMI sources"));
  EXPECT_EQ(alone.runs.at(0).latency, 20);
  EXPECT_THAT(read_file(to.options.design_folder / "README.md"), ContainsRegex("[Ll]atency.* 20 "));

  Generated from(fmt::format(R"("audio": true, {})", island_mode));
  from.use_image(photograph(64, 24));
  const check::Result result =
      check::run_link({from.design, from.options}, {to.design, to.options});
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.runs.back().summary, HasSubstr("as HDMI"));
  EXPECT_EQ(to.frame(result), photograph(64, 24));
}

TEST(HdmiReceiver, ATransmitterThatAsksSendsWhatTheReceiverTakes) {
  const Generated from(fmt::format(R"("link": "auto", {})", island_mode));
  for (const std::string link : {"dvi", "hdmi"}) {
    const Generated to(fmt::format(R"("part": "tfp201a", "link": "{}", {})", link, island_mode));
    const check::Result result =
        check::run_link({from.design, from.options}, {to.design, to.options});
    ASSERT_EQ(result.mismatch.value_or("passed"), "passed") << link;
    EXPECT_EQ(result.runs.back().summary.ends_with("as HDMI"), link == "hdmi");
  }
}

TEST(HdmiReceiver, PlantedFaultsAreCaught) {
  Generated core(hdmi_receiver(R"("part": "tfp201")"));
  const std::string filter = "island_filter";
  expect_flaws_caught(
      core,
      {{filter, "first_exact && most_fit", "0", "de: expected 0.*spoiling"},
       {filter, "first_near && all_fit", "first_near && most_fit", "de: expected 1.*nearly HDMI"},
       {filter, "preamble\\[3\\](?= && !control1)", "preamble >= 7", "de: expected 1.*nearly HDMI"},
       {filter, "!control1\\[2\\]", "1", "de: expected 1.*nearly HDMI"},
       {filter, "de2 && !guarded", "de2", "latency is not fixed|de: expected 0"},
       {filter, "in_island && !\\(joined && resuming\\)", "0", "sync: expected"},
       {filter, "syncs3\\[2\\]", "1", "sync: expected.*spoiling"},
       {filter, "first \\? pixel : is_dvi", "1", "ctl.2.: expected 0"},
       {filter, "first \\? pixel : is_dvi", "is_dvi || first && pixel", "ctl.*switching"},
       {"terc4_decoder", "4'h5", "4'h4", "hsync: expected"}});
}

TEST(HdmiReceiver, FaultsOfTrackingAreCaught) {
  Generated board(hdmi_receiver(R"("part": "tfp201", "board": "ulx3s-85f")"));
  const std::vector<Flaw> flaws{
      {"island_filter", "resuming && is_hdmi", "0", "de: expected 0"},
      {"sweep_turns", "disturbed \\|\\| !\\(&\\(steady \\| turn\\)\\)", "0", "ready is low"},
      {"sweep_turns", "calm\\[3\\] && &steady && &tokens", "1", "expected|is low"}};
  plant(board, flaws);
  for (std::size_t number = 0; number <= flaws.size(); ++number) {
    write_file(board.options.design_folder / "flaw.hex", fmt::format("{:x}\n", number));
    check::rx::Bench bench(board.setup(check::Role::rx));
    Sender sender(bench);
    std::string verdict = "passed";
    try {
      sender.lock();
      check::rx::play_hdmi_tracking(sender);
    } catch (const check::Mismatch& mismatch) {
      verdict = mismatch.what();
    }
    EXPECT_THAT(verdict, ContainsRegex(number == 0 ? "^passed$" : flaws[number - 1].message))
        << "flaw " << number;
  }
}

TEST(HdmiReceiver, ARepeaterSendsItOnAsDvi) {
  Generated board(hdmi_receiver(R"("part": "tfp201", "board": "ulx3s-85f", "sink": "repeater")"));
  board.use_image(photograph(64, 24));
  const check::Result result = board.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_EQ(board.frame(result), photograph(64, 24));
  EXPECT_THAT(result.runs.at(1).summary, ContainsRegex("the EDID; .* as HDMI"));
}

TEST(HdmiReceiver, AnEdidThatInvitesWhatItCannotShowIsAFault) {
  const Generated board(
      R"("part": "tfp201", "board": "ulx3s-85f", "link": "auto", "mode": "720p60")");
  std::istringstream hex(read_file(board.options.design_folder / "dvi_edid.hex"));
  std::array<model::rx::EdidBytes, 2> blocks{};
  for (auto& block : blocks) {
    for (std::uint8_t& byte : block) {
      unsigned value = 0;
      hex >> std::hex >> value;
      byte = static_cast<std::uint8_t>(value);
    }
  }
  const auto fault_with = [&](int at, unsigned flipped) {
    model::rx::EdidBytes block = blocks[1];
    block.at(at) ^= flipped;
    block.back() = static_cast<std::uint8_t>(-std::accumulate(block.begin(), block.end() - 1, 0));
    return model::rx::read_edid(blocks[0], block).fault.value_or("none");
  };
  EXPECT_EQ(fault_with(3, 0), "none");
  EXPECT_THAT(model::rx::read_edid(blocks[0], blocks[1]).vics, testing::ElementsAre(4, 19));
  EXPECT_EQ(fault_with(3, 0x10), "it offers YCbCr");
  EXPECT_EQ(fault_with(3, 0x40), "it offers sound");
  EXPECT_EQ(fault_with(8, 0x01), "it does not say HDMI");
  EXPECT_EQ(fault_with(15, 0x40), "it offers a choice of range");
}

}  // namespace
}  // namespace tfpgen::test
