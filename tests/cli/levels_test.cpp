#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/user_pictures.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// The smallest device, which is the quickest to place and to unpack. Pin 49 is the PLL's own pad.
constexpr const char* kSmallBoard = R"({
  "name": "small", "title": "A small board", "family": "ice40", "device": "hx1k", "package": "tq144",
  "oscillator": {"pin": "49", "mhz": 12, "pll_pad": true},
  "tmds": {"drive": "single_ended",
           "lanes": [{"p": "1", "n": "2"}, {"p": "3", "n": "4"}, {"p": "7", "n": "8"}],
           "clock": {"p": "9", "n": "10"}},
  "reset": {"pin": "44", "active_low": true}})";

class Levels : public testing::Test {
 protected:
  Levels() { folder.write("small.json", kSmallBoard); }

  Outcome check(const std::string& level, const std::vector<std::string>& more = {},
                const std::vector<std::string>& environment = {}) {
    folder.write("c.json", config.dump());
    std::vector<std::string> arguments{"check", "c.json", "-o", "out", "--level", level};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return folder.tfpgen(arguments, environment);
  }

  // Red is a table in block RAM, and blue is one LUT with the contents 0x6996.
  void use_own_source() {
    folder.write("demo.v", R"(
      module demo (input clk, input [11:0] x, y, output reg [7:0] r, g, output reg b);
        (* ram_style = "block" *) reg [7:0] squares[0:255];
        integer i;
        initial for (i = 0; i < 256; i = i + 1) squares[i] = i * i;
        always @(posedge clk) r <= squares[x[7:0]];
        always @(posedge clk) {g, b} <= {y[7:0], ^x[3:0]};
      endmodule)");
    config["source"] = {{"files", {"demo.v"}}, {"top", "demo"}, {"latency", 1}};
  }

  [[nodiscard]] testing::AssertionResult shows_own_source() const {
    return shows(folder / "out/frame.png", 32, 8, [](int x, int y) {
      return (x * x & 255) << 16 | y << 8 | ((0x6996 >> x % 16 & 1) != 0 ? 255 : 0);
    });
  }

  // Inverts the LUT before the register that holds demo's blue.
  [[nodiscard]] json netlist_with_wrong_blue() const {
    json netlist = json::parse(folder.read("out/.tfpgen/netlist.json"));
    json& top = netlist["modules"]["dvi_top"];
    const auto driver = [&](const char* port, const json& bit) -> json& {
      for (json& cell : top["cells"]) {
        if (cell["connections"].value(port, json()) == json::array({bit})) return cell;
      }
      throw std::runtime_error("nothing drives bit " + bit.dump());
    };
    json blue;
    for (const auto& [name, net] : top["netnames"].items()) {
      if (name.ends_with(".b")) blue = net["bits"][0];
    }
    json& lut = driver("O", driver("Q", blue)["connections"]["D"][0]);
    for (char& bit : lut["parameters"]["LUT_INIT"].get_ref<std::string&>()) bit ^= 1;
    return netlist;
  }

  [[nodiscard]] json report() const { return json::parse(folder.read("out/report.json"))["check"]; }

  Workspace folder;
  json config{{"board", "small.json"}, {"mode", "25.2 32 36 40 48 8 9 11 14 -hsync -vsync"}};
};

TEST_F(Levels, ThePortableCoreIsExercisedAsGates) {
  config.erase("board");
  const Outcome outcome = check("netlist");
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("at the netlist level"), HasSubstr("2304 encoder")));
  EXPECT_THAT(folder.read("out/.tfpgen/gates.v"), Not(HasSubstr("module dvi_tmds_encoder")));
}

TEST_F(Levels, AnEcp5NetlistTakesAHostsI2cAndPixels) {
  config.update(
      {{"board", "ulx3s-25f"}, {"source", "pins"}, {"bus_width", 12}, {"control", "i2c"}});
  folder.write("host.sh", "i2cget -y 1 0x38 0x00\ni2cset -y 1 0x38 0x08 0xBB\n");
  image::Image picture{32, 8, {}};
  for (std::uint32_t at = 0; at < 32 * 8; ++at) picture.pixels.push_back(at * 0x9E3779 & 0xFFFFFF);
  folder.write("in.png", image::encode_png(picture));
  // A Yosys that defines its models twice, as 0.69 does.
  const fs::path yosys =
      folder.write("yosys", fmt::format("#!/bin/sh\n"
                                        "[ \"$1\" != -s ] || sed -i /cells_sim/p \"$2\"\n"
                                        "exec {} \"$@\"\n",
                                        shell_word(require_tool("yosys"))));
  fs::permissions(yosys, fs::perms::owner_all);
  const Outcome outcome =
      check("netlist", {"--i2c", "host.sh", "--image", "in.png"}, {"YOSYS=" + yosys.string()});
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.out, HasSubstr("0x4c\n"));
  EXPECT_EQ(image::read_png(folder / "out/frame.png"), picture);
  EXPECT_EQ(report()["level"], "netlist");
  ASSERT_EQ(report()["runs"].size(), 1U);
  EXPECT_EQ(report()["runs"][0]["module"], "dvi_top");
}

TEST_F(Levels, AChangedLutInTheNetlistIsCaught) {
  use_own_source();
  const Outcome intact = check("netlist");
  ASSERT_EQ(intact.status, 0) << intact.log;
  EXPECT_TRUE(shows_own_source());
  EXPECT_THAT(folder.read("out/.tfpgen/gates.log"), HasSubstr("SB_RAM40_4K"));

  // A Yosys whose synthesis goes wrong.
  folder.write("wrong.json", netlist_with_wrong_blue().dump());
  const fs::path yosys =
      folder.write("yosys", fmt::format("#!/bin/sh\n"
                                        "[ \"$2\" = dvi.ys ] || exec {} \"$@\"\n"
                                        "cp ../wrong.json .tfpgen/netlist.json\n",
                                        shell_word(require_tool("yosys"))));
  fs::permissions(yosys, fs::perms::owner_all);
  const Outcome changed = check("netlist", {}, {"YOSYS=" + yosys.string()});
  EXPECT_EQ(changed.status, 1) << changed.log;
  EXPECT_THAT(changed.err, HasSubstr("frame 1, line 0, pixel 0: the monitor shows 0000FF where "
                                     "the RTL gives 000000"));
  EXPECT_EQ(report()["passed"], false);
}

TEST_F(Levels, AChangedPllDividerBitInTheBitstreamIsCaught) {
  const Outcome intact = check("bitstream");
  ASSERT_EQ(intact.status, 0) << intact.log;
  EXPECT_THAT(intact.out, HasSubstr("at the bitstream level"));
  EXPECT_EQ(report()["level"], "bitstream");
  EXPECT_THAT(report()["measured"].get<std::string>(), HasSubstr("25.2 MHz"));
  // `build` skips its own check only if the record has its key.
  EXPECT_EQ(json::parse(folder.read("out/.tfpgen/check.record.json"))["key"], "");

  // Bit 0 of DIVF is in row 2, column 3 of this tile. It makes 12 MHz * 84 / 40 into 12 * 83 / 40.
  auto rows = split(folder.read("out/.tfpgen/unpacked.asc"), '\n');
  char& bit = rows.at(std::ranges::find(rows, ".io_tile 0 1") - rows.begin() + 3).at(3);
  ASSERT_EQ(bit, '1');
  bit = '0';
  folder.write("wrong.asc", join(rows, "\n"));
  ASSERT_EQ(folder.run({require_tool("icepack"), "wrong.asc", "out/dvi.bin"}).status, 0);
  const Outcome changed = check("bitstream", {"--rtl", "out"});
  EXPECT_EQ(changed.status, 1) << changed.log;
  EXPECT_THAT(changed.err, HasSubstr("24.9 MHz"));
}

TEST_F(Levels, WhatALevelCannotDoIsRefusedBeforeAnythingIsWritten) {
  const auto refuses = [&](const Outcome& outcome, int status, const std::string& text) {
    EXPECT_EQ(outcome.status, status) << outcome.log;
    EXPECT_THAT(outcome.err, HasSubstr(text));
    EXPECT_FALSE(folder.has("out")) << text;
  };
  folder.write({{"host.sh", "i2cget -y 1 0x38 0\n"}, {"given/rtl/dvi_top.v", ""}});
  refuses(check("gates"), 2, "rtl,netlist,bitstream");
  refuses(check("netlist", {"--image", "in.png"}), 2, "no pins that could take --image");
  refuses(check("bitstream", {"--rtl", "given"}), 2, "given/dvi.bin: error[no-bitstream]");
  refuses(check("bitstream", {}, {"ICEBOX_VLOG=absent"}), 3, "fpga-icestorm");
  refuses(check("netlist", {}, {"YOSYS=absent"}), 3, "tool-missing");
  refuses(check("netlist", {"--i2c", "host.sh"}), 2, "needs a core with I2C");
  config["board"] = "ulx3s-25f";
  refuses(check("bitstream"), 2, "ECP5 has no bitstream level");
  config.erase("board");
  refuses(check("bitstream"), 2, "error[no-board]");
}

}  // namespace
}  // namespace tfpgen::test
