// An illegal parameter stops elaboration, at a missing module whose name is the message.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "helpers/workspace.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test {
namespace {

using Texts = std::vector<std::string>;

struct Guard {
  std::string module;  // FOLDER/ROLE, for templates/FOLDER/tfpgen_ROLE.v
  std::string message;
  Texts illegal;  // each is the parameter list of one instance
  Texts legal;    // the nearest

  [[nodiscard]] std::string folder() const { return "templates/" + module.substr(0, slash()); }
  [[nodiscard]] std::string name() const { return "tfpgen_" + module.substr(slash() + 1); }
  [[nodiscard]] std::size_t slash() const { return module.rfind('/'); }
};

Texts each_of(const std::string& parameter, const std::vector<int>& numbers) {
  Texts values;
  for (const int number : numbers) values.push_back(fmt::format(".{}({})", parameter, number));
  return values;
}

Guard at_least(const std::string& module, const std::string& parameter, int least) {
  return {module, fmt::format("{}_must_be_{}_or_more", parameter, least),
          each_of(parameter, {least - 1}), each_of(parameter, {least})};
}

Guard within(const std::string& module, const std::string& parameter, int least, int most) {
  return {module, fmt::format("{}_must_be_{}_to_{}", parameter, least, most),
          each_of(parameter, {least - 1, most + 1}), each_of(parameter, {least, most})};
}

Guard either(const std::string& module, const std::string& parameter, int one, int other) {
  return {module, fmt::format("{}_must_be_{}_or_{}", parameter, one, other),
          each_of(parameter, {one - 1, other + 1}), each_of(parameter, {one, other})};
}

std::vector<Guard> guards() {
  return {
      at_least("chips/common/delay", "WIDTH", 1),
      at_least("chips/common/delay", "CLOCKS", 0),
      at_least("chips/common/handshake", "WIDTH", 1),
      at_least("chips/common/i2c_events", "CLOCK_KHZ", 1),
      at_least("chips/common/i2c_filter", "SAMPLES", 2),
      at_least("chips/common/sync", "WIDTH", 1),
      at_least("chips/tfp201/bus_pins", "WIDTH", 1),
      {"chips/tfp201/core",
       "CLK_SYS_KHZ_and_WATCHDOG_US_must_be_1_or_more",
       {".CLK_SYS_KHZ(0)", ".WATCHDOG_US(0)"},
       {".CLK_SYS_KHZ(1000)", ".WATCHDOG_US(1)"}},
      {"chips/tfp201/core",
       "CLK_SYS_KHZ_times_WATCHDOG_US_must_fit_31_bits",
       {".WATCHDOG_US(85900)", ".WATCHDOG_US(200000)"},
       {".WATCHDOG_US(85899)"}},
      {"chips/tfp201/sync_detect",
       "INACTIVE_PIXELS_and_ACTIVE_PIXELS_must_be_2_or_more",
       {".INACTIVE_PIXELS(1)", ".ACTIVE_PIXELS(1)"},
       {".INACTIVE_PIXELS(2), .ACTIVE_PIXELS(2)"}},
      at_least("chips/tfp201/watchdog", "CLOCKS", 2),
      at_least("chips/tfp420/debounce", "CLOCKS", 1),
      {"chips/tfp420/dvo_chip",
       "CLK_SYS_KHZ_and_DEBOUNCE_US_must_be_1_or_more",
       {".CLK_SYS_KHZ(0)", ".DEBOUNCE_US(0)"},
       {".CLK_SYS_KHZ(1), .DEBOUNCE_US(1)"}},
      {"chips/tfp420/dvo_chip",
       "CLK_SYS_KHZ_times_DEBOUNCE_US_must_fit_31_bits",
       {".DEBOUNCE_US(85900)", ".DEBOUNCE_US(200000)"},
       {".DEBOUNCE_US(85899)"}},
      {"chips/tfp420/dvo_host", "FORMAT_must_be_0_to_13", {".FORMAT(14)"}, {".FORMAT(13)"}},
      {"families/ecp5/clocks",
       "WIDE_needs_FOLLOWS_HOST_and_no_gearing",
       {".WIDE(1)", ".WIDE(1), .FOLLOWS_HOST(1), .GEARED(1)"},
       {".WIDE(1), .FOLLOWS_HOST(1)"}},
      either("families/ecp5/input_pads", "DK_BITS", 3, 4),
      at_least("families/ecp5/output_pad", "STAGES", 1),
      either("families/ecp5/wide_pll", "SWITCHES", 1, 2),
      at_least("families/ecp5/input_pads", "WIDTH", 1),
      either("families/ecp5/output_pad", "WIDTH", 2, 4),
      within("families/ecp5/pll", "INPUT_DIVIDER", 1, 128),
      within("families/ecp5/pll", "MULTIPLIER", 1, 128),
      within("families/ecp5/pll", "OUTPUT_DIVIDER", 1, 128),
      within("families/ecp5/pll", "SLOW_DIVIDER", 1, 128),
      {"families/gowin/clocks",
       "WIDE_needs_FOLLOWS_HOST",
       {R"(.WIDE("true"))"},
       {R"(.WIDE("true"), .FOLLOWS_HOST(1))"}},
      either("families/gowin/input_pads", "DK_BITS", 3, 4),
      at_least("families/gowin/input_pads", "WIDTH", 1),
      within("families/gowin/pll", "INPUT_DIVIDER", 1, 64),
      {"families/gowin/pll", "MULTIPLIER_must_be_1_to_64_times_OUTPUT_DIVIDER",
       each_of("MULTIPLIER", {0, 6, 260}), each_of("MULTIPLIER", {4, 256})},
      {"families/gowin/pll", "OUTPUT_DIVIDER_must_be_2_4_8_or_a_multiple_of_16_up_to_128",
       each_of("MULTIPLIER(1152), .OUTPUT_DIVIDER", {24, 144}),
       each_of("MULTIPLIER(128), .OUTPUT_DIVIDER", {2, 128})},
      either("families/ice40/clocks", "DK_BITS", 3, 4),
      at_least("families/ice40/input_pads", "WIDTH", 1),
      within("families/ice40/pll", "INPUT_DIVIDER", 1, 16),
      within("families/ice40/pll", "MULTIPLIER", 1, 128),
      {"families/ice40/pll", "OUTPUT_DIVIDER_must_be_a_power_of_2_up_to_64",
       each_of("OUTPUT_DIVIDER", {0, 6, 128}), each_of("OUTPUT_DIVIDER", {1, 64})},
      within("sources/stream_filter", "CLOCK_KHZ", 1, 500000),
      at_least("link/band_choice", "BORDER_CLOCKS", 50),
      at_least("link/chip_bus", "WIRES", 1),
      {"link/hdmi/audio_clock",
       "TICKS_must_be_1_to_a_quarter_of_CLOCKS",
       {".TICKS(0)", ".TICKS(5), .CLOCKS(19)"},
       {".TICKS(1)", ".TICKS(5), .CLOCKS(20)"}},
      {"link/hdmi/clock_packets", "N_must_be_a_multiple_of_128_from_256_to_8192",
       each_of("N", {128, 6145, 8320}), each_of("N", {256, 8192})},
      either("link/hdmi/packet_ecc", "WIDTH", 1, 2),
      {"link/hdmi/sample_packets", "RATE_must_be_32000_44100_or_48000", each_of("RATE", {96000}),
       each_of("RATE", {32000, 44100})},
      at_least("link/hdmi/sample_queue", "DEPTH", 1),
      within("sources/tone", "SHIFT", 1, 8),
      at_least("link/hdmi/edid_reader", "CLOCK_KHZ", 1),
      either("link/hdmi/edid_reader", "HAS_HOT_PLUG", 0, 1),
      at_least("link/phase_buffer", "WIDTH", 1),
      at_least("link/relock", "QUIET_CLOCKS", 1),
      either("link/output_pins", "WIDTH", 2, 4),
      {"link/relock", "RESET_CLOCKS_must_be_0_to_LOCK_CLOCKS", each_of("RESET_CLOCKS", {-1, 5001}),
       each_of("RESET_CLOCKS", {0, 5000})},
      {"link/relock",
       "LOCK_CLOCKS_must_be_1_or_more",
       {".RESET_CLOCKS(0), .LOCK_CLOCKS(0)"},
       {".RESET_CLOCKS(0), .LOCK_CLOCKS(1)"}},
      either("link/serializer", "WIDTH", 2, 4),
      either("sources/bus_driver", "BUS_WIDTH", 12, 24),
      at_least("sources/clock_divider", "RATIO", 2),
      within("sources/pixel_picker", "CLOCKS", 2, 8),
      {"sources/sync_window",
       "H_START_must_be_2_or_more_and_V_START_1_or_more",
       {".H_START(1)", ".V_START(0)"},
       {".H_START(2)", ".V_START(1)"}},
      {"sources/raster",
       "V_ACTIVE_must_be_even_if_INTERLACED",
       {".INTERLACED(1), .V_ACTIVE(9)"},
       {".INTERLACED(1), .V_ACTIVE(8)", ".V_ACTIVE(9)"}},
      {"sources/raster_axis",
       "ACTIVE_and_SYNC_must_be_1_or_more",
       {".ACTIVE(0)", ".SYNC(0)"},
       {".ACTIVE(1), .FRONT(0), .SYNC(1), .BACK(0)"}},
      {"sources/raster_axis",
       "ACTIVE_FRONT_SYNC_and_BACK_must_total_at_most_8192",
       {".ACTIVE(8033)", ".ACTIVE(8191), .FRONT(8191), .SYNC(8191), .BACK(8191)"},
       {".ACTIVE(8032)"}},
      at_least("sources/test_card", "WIDTH", 2),
      at_least("sources/test_card", "HEIGHT", 1),
  };
}

// What Verilator, Icarus and Yosys each make of one instance.
std::vector<Outcome> elaborate(const Guard& guard, const std::string& values) {
  const Workspace folder;
  folder.write("top.v",
               fmt::format("module top; {} #({}) u (); endmodule\n", guard.name(), values));
  fs::create_directory_symlink(source_path("templates"), folder / "templates");
  // A portable module needs a family too, for its pads.
  const std::string family =
      guard.module.starts_with("families/") ? guard.folder() : "templates/families/ecp5";

  Texts verilator{"verilator", "--lint-only", "-Wno-fatal", "top.v", "-y", family + "/cells"};
  Texts icarus{"iverilog", "-g2005", "-tnull", "top.v", "-y", family + "/cells"};
  const std::map<std::string, std::string> cells{{"ice40", "+/ice40/cells_sim.v"},
                                                 {"ecp5", "+/ecp5/cells_bb.v"},
                                                 {"gowin", "o/synth/cells.v"}};
  if (family.ends_with("gowin")) {
    folder.write("c.json", R"({"board": "tang-nano-9k"})");
    EXPECT_EQ(folder.tfpgen({"generate", "c.json", "-o", "o"}).status, 0);
  }
  std::string yosys = fmt::format("read_verilog -lib {}; hierarchy -check -top top",
                                  cells.at(fs::path(family).filename()));
  for (const auto& path :
       Texts{guard.folder(), family, "templates/link", "templates/chips/common"}) {
    verilator.insert(verilator.end(), {"-y", path});
    icarus.insert(icarus.end(), {"-y", path});
    yosys += " -libdir " + path;
  }
  return {folder.run(verilator), folder.run(icarus),
          folder.run({require_tool("yosys"), "-q", "-p", yosys, "top.v"})};
}

class ParameterGuard : public testing::TestWithParam<Guard> {};

TEST_P(ParameterGuard, StopsEachToolOnlyPastTheLimit) {
  const Guard& guard = GetParam();
  for (const auto& values : guard.illegal) {
    for (const Outcome& outcome : elaborate(guard, values)) {
      EXPECT_NE(outcome.status, 0) << values;
      EXPECT_THAT(outcome.log, testing::HasSubstr(guard.message)) << values;
    }
  }
  for (const auto& values : guard.legal) {
    for (const Outcome& outcome : elaborate(guard, values)) {
      EXPECT_EQ(outcome.status, 0) << values << "\n" << outcome.log;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, ParameterGuard, testing::ValuesIn(guards()), [](const auto& one) {
  return replace_all(one.param.module, "/", "_") + "_" + one.param.message;
});

// The models of vendors' cells have tests of their own.
TEST(ParameterGuards, AreAllInTheTable) {
  std::set<std::string> written;
  for (const auto& file : resources_in("templates/")) {
    if (file.path.find("/tfpgen_") == std::string::npos) continue;
    const auto all = words(file.text);
    for (std::size_t at = 1; at < all.size(); ++at) {
      if (all[at] == "u_stop") written.insert(fmt::format("{} {}", file.path, all[at - 1]));
    }
  }
  std::set<std::string> tested;
  for (const Guard& guard : guards()) {
    tested.insert(fmt::format("{}/{}.v {}", guard.folder(), guard.name(), guard.message));
  }
  EXPECT_THAT(written, testing::ContainerEq(tested));
}

}  // namespace
}  // namespace tfpgen::test
