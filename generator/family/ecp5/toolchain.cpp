#include <algorithm>

#include "family/ecp5/devices.hpp"
#include "family/ecp5/ecp5.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ecp5 {
namespace {

void read_standard(const std::vector<std::string>& statement, PortConstraint& port) {
  const std::string settings = replace_all(upper_case(join(statement, " ")), "=", " ");
  const auto said = words(settings);
  const auto key = std::ranges::find(said, "IO_TYPE");
  if (said.end() - key < 2) return;
  port.io_standard = key[1];
  port.is_differential = key[1].ends_with('D') || key[1].starts_with("LVDS");
}

class Trellis final : public Toolchain {
 public:
  Trellis() {
    placer = {"nextpnr-ecp5", "NEXTPNR_ECP5", "--version", from_setup};
    packer = {"ecppack", "ECPPACK", "--version", from_setup};
    constraint_extensions = {"lpf"};
    routed_extension = "config";
    bitstream_extension = "bit";
    resources = {{"TRELLIS_COMB", "luts"}, {"TRELLIS_FF", "flip_flops"},
                 {"DP16KD", "block_rams"}, {"MULT18X18D", "multipliers"},
                 {"EHXPLLL", "plls"},      {"TRELLIS_IO", "pins"}};
    fusesoc_tool = "trellis";
    jtag_boards = words("colorlight colorlight-i5 colorlight-i9 ecp5_evn ecpix5 icepi-zero ulx3s");
  }

  Synthesis synthesis(const config::Board& /*board*/, const std::string& top) const override {
    return {"synth_ecp5 -top " + top};
  }

  Arguments device(const config::Board& board) const override {
    return {"--" + board.device, "--package", board.package, "--speed", board.speed};
  }

  Arguments place(const config::Board& board, const PlacerFiles& files,
                  Frequency other_clocks) const override {
    return followed_by(reading(board, files),
                       {"--textcfg", files.routed, "--write", files.routed_netlist, "--freq",
                        decimal(other_clocks.in_mhz(), 6)});
  }

  std::optional<Fabric> fabric(const config::Board& board) const override {
    const Die& die = die_of(board);
    Fabric tiles{"TRELLIS_FF", "DI", "LUT4", {}, die.columns.numbers(), die.rows.numbers()};
    for (const auto& slice : words("SLICEA SLICEB SLICEC SLICED")) {
      tiles.slots.push_back({slice + ".K0", slice + ".FF0"});
      tiles.slots.push_back({slice + ".K1", slice + ".FF1"});
    }
    return tiles;
  }

  PortConstraints read_constraints(std::string_view text) const override {
    PortConstraints ports;
    for (const auto& said : statements_of(text, ';')) {
      if (said.size() < 4) continue;
      const std::string command = lower_case(said[0]);
      if (command == "locate" && said.size() >= 5) {
        ports[said[2]].pin = said[4];
      } else if (command == "frequency") {
        ports[said[2]].mhz = megahertz_in(said[3], said.size() > 4 ? said[4] : "");
      } else if (command == "iobuf") {
        read_standard(said, ports[said[2]]);
      }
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
                       {"--json", files.netlist, "--lpf", files.constraints + ".lpf"});
  }
};

}  // namespace

const Toolchain& toolchain() {
  static const Trellis tools;
  return tools;
}

}  // namespace tfpgen::family::ecp5
