// What makes timing close: the fast cells' sites, and the search through the seeds.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sched.h>

#include <nlohmann/json.hpp>
#include <set>

#include "helpers/fake_tool.hpp"
#include "helpers/tools.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;

class Closure : public testing::Test {
 protected:
  json build(const std::string& flags, const std::vector<std::string>& environment = {},
             std::vector<std::string> launcher = {}) {
    launcher.push_back(tfpgen_program().string());
    append(launcher, words("build c.json -o o --no-check " + flags));
    const Outcome outcome = folder.run(launcher, environment);
    EXPECT_EQ(outcome.status, 0) << outcome.log;
    return json::parse(folder.read("o/report.json"));
  }

  // By the Makefile alone, as far as the netlist that nextpnr is given.
  void make_anchored() {
    ASSERT_EQ(folder.tfpgen({"generate", "c.json", "-o", "made"}).status, 0);
    const Outcome made = folder.run({"make", "-C", "made", ".tfpgen/anchored.json"});
    ASSERT_EQ(made.status, 0) << made.log;
    EXPECT_THAT(made.err, testing::Not(testing::HasSubstr("no pad")));
  }

  Workspace folder;
};

// The path to a pad's falling edge is then as short as the device allows.
TEST_F(Closure, EverySeedGivesAnUp5kItsFastestShiftClock) {
  folder.write("c.json", R"({"board": "icebreaker", "mode": "720x480@60"})");
  for (const std::string seed : {"3", "4", "5"}) {
    const json shift = build("--pnr-seed " + seed)["clocks"][1];
    EXPECT_EQ(shift["name"], "clk_shift");
    EXPECT_GT(shift["achieved_mhz"], 148) << seed;
  }
  make_anchored();
  EXPECT_TRUE(folder.read("made/.tfpgen/anchored.json") == folder.read("o/.tfpgen/anchored.json"));
}

// Left to nextpnr, this design's divider is split on seed 1, and the window is 2.7 ns wide.
TEST_F(Closure, BothEdgesOfAHostsClockTakeEqualRoutes) {
  folder.write("c.json", R"({"part": "tfp510", "control": "pins", "i2c_address_strap": 0,
      "bus_width": 12, "edge": "falling", "differential_clock": true, "hdcp_stub": true,
      "board": "hx8k-breakout", "source": "pins",
      "mode": "25.175 64 68 76 80 16 18 20 22"})");
  const json window = build("--pnr-seed 1")["host_window"];
  EXPECT_LT(window["setup_ns"].get<double>() + window["hold_ns"].get<double>(), 2.1);
}

// The divider has half a shift clock for one path, and a LUT's input would take all of that.
TEST_F(Closure, AnUp5kSamplesAHostOnBothEdges) {
  folder.write("b.json", R"({"extends": "icebreaker",
      "oscillator": {"pin": 12, "mhz": 12, "pll_pad": false}})");
  folder.write("c.json", R"({"board": "b.json", "source": "pins", "bus_width": 12,
      "mode": "27 64 68 76 80 16 18 20 22",
      "pins": {"data": [4, 2, 47, 45, 3, 48, 46, 42, 43, 38, 34, 31],
               "idck": 44, "de": 36, "hsync": 32, "vsync": 28}})");
  for (const std::string seed : {"1", "2"})
    EXPECT_GT(build("--pnr-seed " + seed)["clocks"][1]["achieved_mhz"], 148) << seed;
  // Its input registers alone need 4.2 ns, far more than the chip does.
  const Outcome checked =
      folder.tfpgen(words("check c.json -o o --host-setup 1700 --host-hold 3000"));
  EXPECT_EQ(checked.status, 0) << checked.log;
}

// On this board the pads' enable is also an LED's pin, at the far side of the die.
TEST_F(Closure, TheLastRegistersOfEachLaneAreBesideItsOwnPad) {
  folder.write("c.json", R"({"board": "ulx3s-85f", "mode": "720p60"})");
  make_anchored();
  const json cells =
      json::parse(folder.read("made/.tfpgen/anchored.json"))["modules"]["dvi_top"]["cells"];
  std::map<json, std::string> tile_driving;
  for (const json& cell : cells) {
    if (cell["type"] != "TRELLIS_FF") continue;
    const std::string site = cell["attributes"].value("BEL", "");
    tile_driving[cell["connections"]["Q"]] = site.substr(0, site.rfind('/'));
  }
  const std::vector<std::string> tiles{"X110/Y2", "X83/Y2", "X76/Y2", "X116/Y2"};
  for (std::size_t lane = 0; lane < tiles.size(); ++lane) {
    const json& pad = cells.at(fmt::format("u_tx.u_plus.g_lane[{}].u_pad.g_ungeared.u_cell", lane));
    for (const char* port : {"D0", "D1"})
      EXPECT_EQ(tile_driving[pad["connections"][port]], tiles[lane]) << lane;
  }
}

// A register in each slot, column and row, which nextpnr refuses if there is no such site.
json register_everywhere(const family::Fabric& fabric) {
  std::set<std::string> sites;
  for (std::size_t at = 0; at < std::max(fabric.columns.size(), fabric.rows.size()); ++at) {
    sites.insert(fmt::format("X{}/Y{}/{}", fabric.columns[at % fabric.columns.size()],
                             fabric.rows[at % fabric.rows.size()],
                             fabric.slots[at % fabric.slots.size()][1]));
  }
  json top{{"attributes", {{"top", 1}}}};
  for (const auto& site : sites) {
    top["cells"][site] = {{"type", fabric.register_prefix},
                          {"attributes", {{"BEL", site}}},
                          {"port_directions", {{fabric.data_port, "input"}, {"Q", "output"}}},
                          {"connections", {{fabric.data_port, {"1"}}, {"Q", json::array()}}}};
  }
  return {{"modules", {{"top", top}}}};
}

TEST_F(Closure, EachDiesLogicTilesAreWhereNextpnrHasThem) {
  int dies = 0;
  for (const family::Family* one : family::families()) {
    std::set<std::vector<int>> seen;
    for (const config::Device& device : one->catalog_entry().devices) {
      config::Board board;
      board.device = device.name;
      board.package = device.packages.front();
      board.speed = device.speeds.empty() ? "" : device.speeds.front();
      const auto fabric = one->toolchain().fabric(board);
      if (!fabric || !seen.insert(fabric->columns).second) continue;
      folder.write("all.json", register_everywhere(*fabric).dump());
      auto command = one->toolchain().device(board);
      command.insert(command.begin(), require_tool(one->toolchain().placer));
      append(command, words("--json all.json --no-route --placer sa"));
      const Outcome placed = folder.run(command);
      EXPECT_EQ(placed.status, 0) << device.name << "\n" << placed.log;
      ++dies;
    }
  }
  EXPECT_EQ(dies, 6);
}

// Seeds 1 and 2 miss, and seed 2 takes a second longer, in which it may see seed 3 start.
TEST_F(Closure, SeedsRunSideBySideWithTheResultThatTheyGiveInTurn) {
  folder.write("c.json", R"({"board": "hx8k-breakout"})");
  const std::string placer = fake_tool(folder, "NEXTPNR_ICE40", R"(
    for word; do
      case "$before" in --seed) seed=$word;; --report) report=$word;; esac
      before=$word
    done
    touch "../started$seed"
    )" + shell_word(require_tool(any_tool("nextpnr-ice40"))) + R"( "$@" || exit
    case "$seed" in 1|2) sed -i -E 's/"achieved": [0-9.]+/"achieved": 120/g' "$report";; esac
    [ "$seed" != 2 ] || { sleep 1; [ ! -e ../started3 ] || touch ../overlapped; })");

  const std::string core = std::to_string(sched_getcpu());
  const json in_turn = build("", {placer}, {"taskset", "-c", core});
  const std::string bitstream = folder.read("o/dvi.bin");
  EXPECT_EQ(in_turn["seed"], 3);
  EXPECT_FALSE(folder.has("overlapped"));

  for (const char* old : {"o", "started3"}) fs::remove_all(folder / old);
  EXPECT_EQ(build("", {placer}), in_turn);
  EXPECT_TRUE(folder.read("o/dvi.bin") == bitstream);
  EXPECT_EQ(folder.has("overlapped"), usable_cores() > 1);
  EXPECT_FALSE(folder.has("o/.tfpgen/seeds"));
}

}  // namespace
}  // namespace tfpgen::test
