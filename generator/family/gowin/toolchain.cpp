#include <algorithm>

#include "family/gowin/devices.hpp"
#include "family/gowin/gowin.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::family::gowin {
namespace {

const std::string templates = "templates/families/gowin/";

// The head of each of our models, with nothing inside it.
File black_boxes() {
  std::string text = "// Gowin's cells, of which Yosys 0.23 knows only some.\n";
  for (const Resource& model : resources_in(templates + "cells/")) {
    const std::string_view module = model.text.substr(model.text.find("\nmodule "));
    text += "\n(* blackbox *)" + std::string(module.substr(0, module.find("\n);"))) +
            "\n);\nendmodule\n";
  }
  return {"synth/cells.v", text};
}

class Apicula final : public Toolchain {
 public:
  Apicula() {
    const std::string from_its_setup =
        "run `tfpgen-setup gowin`, or `make gowin` in the source tree";
    placer = {"nextpnr-himbaechel-gowin", "NEXTPNR_GOWIN", "--version", from_its_setup,
              "nextpnr-himbaechel"};
    packer = {"gowin_pack", "GOWIN_PACK", "", from_its_setup};
    constraint_extensions = {"cst", "pnr.sdc"};
    routed_extension = "json";
    bitstream_extension = "fs";
    resources = {{"LUT4", "luts"},          {"ALU", "carry_cells"},
                 {"DFF", "flip_flops"},     {"BSRAM", "block_rams"},
                 {"RAM16SDP4", "lut_rams"}, {"rPLL", "plls"},
                 {"PLLVR", "plls"},         {"IOB", "pins"}};
    overcounted = {"DHCEN", "DCS", "DQCE"};
    seed_errors = {"two arcs with same sink wire"};
    jtag_boards = words("tangnano4k tangnano9k tangnano20k");
  }

  Synthesis synthesis(const config::Board& board, const std::string& top) const override {
    const bool has_lut_ram = device_of(board).has_lut_ram;
    Synthesis synthesis{
        .command = "synth_gowin -nobram -nowidelut" + std::string(has_lut_ram ? "" : " -nolutram") +
                   " -top " + top,
        .preparation = {"read_verilog synth/cells.v"},
        .block_rams = {std::string("memory_libmap -lib synth/block_ram.txt") +
                           (has_lut_ram ? " -lib +/gowin/lutrams.txt" : ""),
                       "techmap -map synth/block_ram.v"},
        .multipliers =
            {"# nextpnr has no delays for a multiplier block, so products stay in logic.",
             "wreduce", "alumacc t:$mul"},
        .repairs = {"# The ports of a module that is kept whole would get pads.",
                    "setattr -mod -unset keep_hierarchy", "flatten",
                    "techmap -max_iter 1 -map synth/comparison.v t:$alu"},
        .finish =
            {"techmap -map synth/luts.v",
             "# Unmarked, a clock that a register makes goes by ordinary wires, with their skew.",
             "setattr -set CLOCK 1 */w:u_tx.u_bus.*.divided"},
        .files = {black_boxes()}};
    for (const Resource& file : resources_in(templates + "synth/")) {
      synthesis.files.push_back(
          {std::string(file.path.substr(templates.size())), std::string(file.text)});
    }
    return synthesis;
  }

  Arguments device(const config::Board& board) const override {
    const Device& part = device_of(board);
    return {"--device", part.marking + board.package + board.speed,
            "--vopt",   "family=" + part.database,
            "--vopt",   "sspi_as_gpio"};
  }

  // The packer reads the routed netlist itself.
  Arguments place(const config::Board& board, const PlacerFiles& files,
                  Frequency other_clocks) const override {
    return followed_by(reading(board, files), {"--sdc", files.constraints + ".pnr.sdc", "--freq",
                                               decimal(other_clocks.in_mhz(), 6)});
  }

  std::string placing_remark(const config::Board& board) const override {
    return device_of(board).database.starts_with("GW2A")
               ? "nextpnr takes about a minute over this device's fast clocks"
               : "";
  }

  std::vector<RouteFinding> route_findings(std::string_view routed,
                                           std::string_view log) const override {
    return fast_clock_findings(routed, log);
  }

  // A pair may be one statement, which names the plus leg.
  PortConstraints read_constraints(std::string_view text) const override {
    PortConstraints ports;
    for (const auto& said :
         statements_of(replace_all(replace_all(text, ",", " "), "=", " "), ';')) {
      if (said.size() < 3) continue;
      const std::string command = upper_case(said[0]);
      if (command == "IO_LOC") {
        ports[said[1]].pin = said[2];
        const auto plus = said[1].rfind("_p");
        if (said.size() > 3 && lower_case(said[3]) != "exclusive" && plus != std::string::npos)
          ports[std::string(said[1]).replace(plus, 2, "_n")].pin = said[3];
      } else if (const auto key = std::ranges::find(said, "IO_TYPE");
                 command == "IO_PORT" && said.end() - key >= 2) {
        ports[said[1]].io_standard = upper_case(key[1]);
      }
    }
    return ports;
  }

  // Packing alone writes no sites.
  Arguments locate_pads(const config::Board& board, const PlacerFiles& files) const override {
    return followed_by(reading(board, files), {"--no-route"});
  }

  // The header pins include those of the two SPI ports for configuration.
  Arguments pack(const config::Board& board, const std::string& routed,
                 const std::string& bitstream) const override {
    return {"-d",  device_of(board).database, "--sspi_as_gpio", "--mspi_as_gpio", "-o", bitstream,
            routed};
  }

 private:
  Arguments reading(const config::Board& board, const PlacerFiles& files) const {
    return followed_by(device(board), {"--vopt", "cst=" + files.constraints + ".cst", "--json",
                                       files.netlist, "--write", files.routed_netlist});
  }
};

}  // namespace

const Toolchain& toolchain() {
  static const Apicula tools;
  return tools;
}

}  // namespace tfpgen::family::gowin
