#include "family/ice40/devices.hpp"
#include "family/ice40/ice40.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ice40 {
namespace {

class IceStorm final : public Toolchain {
 public:
  IceStorm() {
    placer = {"nextpnr-ice40", "NEXTPNR_ICE40", "--version", "apt install nextpnr-ice40"};
    packer = {"icepack", "ICEPACK", "", "apt install fpga-icestorm"};
    constraint_extensions = {"pcf"};
    routed_extension = "asc";
    bitstream_extension = "bin";
    resources = {{"ICESTORM_LC", "logic_cells"},
                 {"ICESTORM_RAM", "block_rams"},
                 {"ICESTORM_DSP", "multipliers"},
                 {"ICESTORM_PLL", "plls"},
                 {"SB_IO", "pins"}};
    fusesoc_tool = "icestorm";
    has_jtag = false;
  }

  // The site is not in the Verilog, so that a user's own top can still hold two cores.
  Synthesis synthesis(const config::Board& board, const std::string& top) const override {
    return {"synth_ice40 -top " + top,
            {"setattr -set BEL \"" + std::string(device_of(board).die.buffer_by_pll) +
             "\" */c:*.u_beside_pll"},
            {"# Yosys 0.71 loses some of a block RAM's contents if its unused bits are undefined.",
             "memory_libmap -lib +/ice40/brams.txt -lib +/ice40/spram.txt -no-auto-huge",
             "setundef -zero -params t:$__ICE40_RAM4K_"}};
  }

  Arguments device(const config::Board& board) const override {
    return {"--" + board.device, "--package", board.package};
  }

  Arguments place(const config::Board& board, const PlacerFiles& files,
                  Frequency other_clocks) const override {
    return followed_by(reading(board, files),
                       {"--asc", files.routed, "--write", files.routed_netlist, "--freq",
                        decimal(other_clocks.in_mhz(), 6)});
  }

  std::optional<Fabric> fabric(const config::Board& board) const override {
    const Die& die = device_of(board).die;
    Fabric tiles{
        "SB_DFF", "D", "SB_LUT4", {}, die.columns.numbers(), TileRange{1, die.rows}.numbers()};
    for (const char cell : std::string_view("01234567"))
      tiles.slots.push_back({std::string("lc") + cell, std::string("lc") + cell});
    return tiles;
  }

  PortConstraints read_constraints(std::string_view text) const override {
    PortConstraints ports;
    for (const auto& said : statements_of(text, '\n')) {
      Arguments plain;
      for (std::size_t at = 0; at < said.size(); ++at) {
        if (!said[at].starts_with('-')) plain.push_back(said[at]);
        if (said[at].starts_with("-pullup") || said[at] == "-io_std") ++at;
      }
      if (plain.size() < 3) continue;
      if (plain[0] == "set_frequency") ports[plain[1]].mhz = megahertz_in(plain[2], "");
      if (plain[0] == "set_io") ports[plain[1]].pin = plain[2];
    }
    return ports;
  }

  Arguments locate_pads(const config::Board& board, const PlacerFiles& files) const override {
    return followed_by(reading(board, files), {"--pack-only", "--write", files.routed_netlist});
  }

  Arguments pack(const config::Board& /*board*/, const std::string& routed,
                 const std::string& bitstream) const override {
    return {routed, bitstream};
  }

 private:
  Arguments reading(const config::Board& board, const PlacerFiles& files) const {
    return followed_by(device(board),
                       {"--json", files.netlist, "--pcf", files.constraints + ".pcf"});
  }
};

}  // namespace

const Toolchain& toolchain() {
  static const IceStorm tools;
  return tools;
}

}  // namespace tfpgen::family::ice40
