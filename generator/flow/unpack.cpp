// A bitstream back into Verilog: iCE40's by IceStorm, and ECP5's through the routed design.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "flow/gates.hpp"
#include "flow/readback.hpp"
#include "flow/routed_gates.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

constexpr const char* kFabricModule = "unpacked";

std::string pad_name(const family::Pin& pin) { return "pad_" + pin.site; }

// icebox_vlog reads neither options nor the bits of a bus in a PCF file.
std::string pad_names(const plan::Design& design) {
  std::string text;
  for (const auto& pin : design.pins) {
    text += fmt::format("set_io {} {}\n", pad_name(pin), pin.site);
  }
  return text;
}

// The 4k devices are 8k dies, with pinouts of their own.
std::string package_of(const config::Board& board) {
  return board.package + (board.device.ends_with("4k") ? ":4k" : "");
}

// A bitstream has no names: the board's pins give the ports theirs.
std::string board_wiring(const plan::Design& design) {
  std::vector<std::string> pads;
  pads.reserve(design.pins.size());
  for (const auto& pin : design.pins) {
    pads.push_back(fmt::format(".{}({})", pad_name(pin), pin.signal));
  }
  return fmt::format("{}  {} chip ({});\nendmodule\n", top_header(design), kFabricModule,
                     join(pads, ", "));
}

// No bit routes a PLL's own pad to it, so icebox_vlog leaves that input open.
void connect_pll_pad(const plan::Design& design, std::string& verilog) {
  const std::string open_input = ".PACKAGEPIN(n";
  const auto start = verilog.find(open_input);
  if (!design.phy.reference_on_pll_pad || start == std::string::npos) return;
  for (const auto& pin : design.pins) {
    if (pin.signal != design.reference_pin()) continue;
    verilog.replace(start, verilog.find(')', start) - start, ".PACKAGEPIN(" + pad_name(pin));
  }
}

File ice40_gates(const plan::Design& design, const OutputFolder& folder) {
  const std::string stem = plan::work_folder + "/unpacked";
  const auto run_tool = [&](const std::string& tool, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), require_tool(tool));
    return run_stage("unpacking the bitstream", {arguments, folder.path()},
                     folder.work_path(tool + ".log"))
        .out;
  };
  write_file(folder.path() / (stem + ".pcf"), pad_names(design));
  run_tool("iceunpack", {design.recipe->bitstream, stem + ".asc"});
  std::string verilog =
      run_tool("icebox_vlog", {"-s", "-n", kFabricModule, "-d", package_of(*design.config.board),
                               "-p", stem + ".pcf", stem + ".asc"});
  connect_pll_pad(design, verilog);
  write_file(folder.path() / (stem + ".v"), verilog + board_wiring(design));
  return flatten_gates(design, folder, fmt::format("read_verilog {}.v\n", stem));
}

File ecp5_gates(const plan::Design& design, const OutputFolder& folder) {
  const std::string path = design.recipe->routed_netlist;
  try {
    const auto routed = nlohmann::json::parse(read_file(folder.path() / path));
    require_bitstream_of(routed, design, folder);
    File gates{plan::work_folder + "/gates.v",
               routed_verilog(design, routed.at("modules").front())};
    write_file(folder.path() / gates.path, gates.content);
    return gates;
  } catch (const nlohmann::json::exception& error) {
    fail({path, "", Code::no_bitstream, "this is not a routed design as nextpnr writes it",
          "build the bitstream again", printable(error.what())});
  }
}

bool is_ice40(const plan::Design& design) { return design.config.board->family == "ice40"; }

}  // namespace

void require_readback_tools(const plan::Design& design) {
  const auto tools =
      is_ice40(design) ? "iceunpack icebox_vlog yosys" : "ecpunpack ecppack nextpnr-ecp5";
  for (const auto& tool : words(tools)) require_tool(tool);
}

std::vector<std::string> readback_files(const plan::Design& design) {
  const plan::Recipe& recipe = *design.recipe;
  if (is_ice40(design)) return {recipe.bitstream};
  return {recipe.bitstream, recipe.routed_netlist};
}

File bitstream_gates(const plan::Design& design, const OutputFolder& folder,
                     const Progress& progress) {
  progress("Unpacking the bitstream");
  return is_ice40(design) ? ice40_gates(design, folder) : ecp5_gates(design, folder);
}

}  // namespace tfpgen::flow
