#include "family/ecp5/ecp5.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ecp5 {
namespace {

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
