// An iCE40 bitstream back into Verilog. It has no names: the board's pins give the ports theirs.
#include <fmt/core.h>

#include "emit/recipe.hpp"
#include "flow/gates.hpp"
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

std::string declaration(const plan::Port& port) {
  const char* direction = port.direction == plan::Direction::input    ? "input"
                          : port.direction == plan::Direction::output ? "output"
                                                                      : "inout";
  return fmt::format("{} [{}:{}] {}", direction, port.lowest_bit + port.width - 1, port.lowest_bit,
                     port.name);
}

std::string board_wiring(const plan::Design& design) {
  std::vector<std::string> ports;
  std::vector<std::string> pads;
  ports.reserve(design.top_ports.size());
  pads.reserve(design.pins.size());
  for (const auto& port : design.top_ports) ports.push_back(declaration(port));
  for (const auto& pin : design.pins) {
    pads.push_back(fmt::format(".{}({})", pad_name(pin), pin.signal));
  }
  return fmt::format("module {} ({});\n  {} chip ({});\nendmodule\n", design.module("top"),
                     join(ports, ", "), kFabricModule, join(pads, ", "));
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

}  // namespace

bool has_bitstream_level(const std::string& family) { return family == "ice40"; }

void require_readable_bitstream(const plan::Design& design) {
  const config::Board& board = *design.config.board;
  if (!has_bitstream_level(board.family)) {
    fail({design.config.file, "/board", "no-bitstream-level",
          fmt::format("{} has no bitstream level: only an iCE40 bitstream can be turned back into "
                      "Verilog",
                      upper_case(board.family)),
          "use --level netlist, which checks what is placed and routed"});
  }
  for (const char* tool : {"iceunpack", "icebox_vlog", "yosys"}) require_tool(tool);
}

File bitstream_gates(const plan::Design& design, const OutputFolder& folder,
                     const Progress& progress) {
  const std::string stem = emit::work_folder + "/unpacked";
  const auto run_tool = [&](const std::string& tool, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), require_tool(tool));
    return run_stage("unpacking the bitstream", {arguments, folder.path()},
                     folder.work_path(tool + ".log"))
        .out;
  };
  progress("Unpacking the bitstream");
  write_file(folder.path() / (stem + ".pcf"), pad_names(design));
  run_tool("iceunpack", {emit::Recipe(design).bitstream, stem + ".asc"});
  std::string verilog =
      run_tool("icebox_vlog", {"-s", "-n", kFabricModule, "-d", package_of(*design.config.board),
                               "-p", stem + ".pcf", stem + ".asc"});
  connect_pll_pad(design, verilog);
  write_file(folder.path() / (stem + ".v"), verilog + board_wiring(design));
  return flatten_gates(design, folder, fmt::format("read_verilog {}.v\n", stem));
}

}  // namespace tfpgen::flow
