// A bitstream back into Verilog, by the family's unpacker.
#include <fmt/core.h>

#include "flow/gates.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

const family::Unpacker& unpacker_of(const plan::Design& design) {
  const family::Family& family = family::family_of(*design.config.board);
  if (const auto* unpacker = family.unpacker()) return *unpacker;
  fail({design.config.file, "/board", Code::not_applicable,
        fmt::format("no tool turns a bitstream of the {} family into gates",
                    family.catalog_entry().title),
        "use --level netlist"});
}

std::string top_header(const plan::Design& design) {
  std::vector<std::string> ports;
  ports.reserve(design.top_ports.size());
  for (const auto& port : design.top_ports) {
    const char* direction = port.direction == chip::Direction::input    ? "input"
                            : port.direction == chip::Direction::output ? "output"
                                                                        : "inout";
    ports.push_back(fmt::format("{} [{}:{}] {}", direction, port.lowest_bit + port.width - 1,
                                port.lowest_bit, port.name));
  }
  return fmt::format("module {} ({});\n", design.module("top"), join(ports, ", "));
}

}  // namespace

void require_readback_tools(const plan::Design& design) {
  const family::Unpacker& unpacker = unpacker_of(design);
  for (const Tool& tool : unpacker.tools) require_tool(tool);
  if (unpacker.through_routed_design) {
    require_tool(design.recipe->toolchain->packer);
    require_tool(design.recipe->toolchain->placer);
  } else {
    require_tool("yosys");
  }
}

std::vector<std::string> readback_files(const plan::Design& design) {
  const plan::Recipe& recipe = *design.recipe;
  if (!unpacker_of(design).through_routed_design) return {recipe.bitstream};
  return {recipe.bitstream, recipe.routed_netlist};
}

File bitstream_gates(const plan::Design& design, const OutputFolder& folder,
                     const Progress& progress) {
  progress("Unpacking the bitstream");
  const family::Unpacker& unpacker = unpacker_of(design);
  const plan::Recipe& recipe = *design.recipe;
  File unpacked{
      plan::work_folder + (unpacker.through_routed_design ? "/gates.v" : "/unpacked.v"),
      unpacker.verilog({.board = *design.config.board,
                        .pins = design.pins,
                        .top_header = top_header(design),
                        .pll_pad = design.phy.reference_on_pll_pad ? design.reference_pin : "",
                        .folder = folder.path(),
                        .work_folder = plan::work_folder,
                        .bitstream = recipe.bitstream,
                        .routed_netlist = recipe.routed_netlist,
                        .constraints = recipe.constraints.front()})};
  write_file(folder.path() / unpacked.path, unpacked.content);
  if (unpacker.through_routed_design) return unpacked;
  return flatten_gates(design, folder, fmt::format("read_verilog {}\n", unpacked.path));
}

}  // namespace tfpgen::flow
