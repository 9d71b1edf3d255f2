#include "flow/gates.hpp"

#include <fmt/core.h>

#include <set>

#include "flow/synthesis.hpp"
#include "plan/recipe.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

// For techmap: a LUT as one table, which compiles faster than a tree of choices.
std::string lut_as_table(const family::Lut& lut) {
  const auto& [a, b, c, d] = lut.inputs;
  return fmt::format(
      "module {0} #(parameter [15:0] {1} = 0) (input wire {2}, output wire {3});\n"
      "  \\$lut #(.WIDTH(4), .LUT({1})) _TECHMAP_REPLACE_ (.A({{{2}}}), .Y({3}));\n"
      "endmodule\n",
      lut.type, lut.table, join({d, c, b, a}, ", "), lut.output);
}

// Yosys's models of the fabric, to be flattened. The cells that we model stay instances, and so do
// memories and multipliers, which are far quicker whole. A black box has nothing to flatten.
std::string load_cell_models(const config::Board& board, const OutputFolder& folder) {
  const family::CellLibrary& library = family::family_of(board).cell_library();
  const std::string luts = plan::work_folder + "/luts.v";
  write_file(folder.path() / luts, lut_as_table(library.lut));
  // Recent releases include some models twice.
  const std::string commands = fmt::format(
      "techmap -map {}\nread_verilog -defer -nooverwrite +/{}/cells_sim.v\n", luts, board.family);
  std::vector<std::string> whole = library.kept_whole;
  for (const auto& cell : resources_in("templates/families/" + board.family + "/cells/")) {
    whole.push_back(fs::path(cell.path).stem().string());
  }
  return commands + "delete =A:blackbox =$abstract?" + join(whole, " =$abstract?") + "\n";
}

std::string synthesize_core(const plan::Design& design, const OutputFolder& folder) {
  std::set<std::string> commands;
  for (const auto& entry : fs::directory_iterator(folder.path() / "rtl")) {
    if (entry.path().extension() != ".v") continue;
    commands.insert(
        fmt::format("read_verilog \"rtl/{}\"\n", printable(entry.path().filename().string())));
  }
  return join({commands.begin(), commands.end()}, "") +
         fmt::format("synth -flatten -top {}\n", design.module("core"));
}

}  // namespace

File flatten_gates(const plan::Design& design, const OutputFolder& folder,
                   const std::string& load) {
  const auto& board = design.config.board;
  const std::string script = plan::work_folder + "/gates.ys";
  const std::string product = plan::work_folder + "/gates.v";
  // Buses are split because Verilator orders whole nets, and would find loops through them.
  // Wires lose their names because Verilator carries no z through a second wire, and is slow with
  // long ones. Instances keep theirs and their place in the source, for messages.
  write_file(folder.path() / script,
             fmt::format("{}splitnets\n"
                         "setattr -mod -unset keep_hierarchy\n"
                         "setattr -unset keep_hierarchy\n"
                         "{}hierarchy -top {}\n"
                         "proc\n"
                         "flatten -wb\n"
                         "techmap -map +/simcells.v t:$_TBUF_\n"
                         "opt_expr -keepdc\n"
                         "rename -hide w:*\n"
                         "opt_clean -purge\n"
                         "setattr -unset src -unset hdlname -unset module_not_derived w:* t:$*\n"
                         "write_verilog -attr2comment {}\n",
                         load, board ? load_cell_models(*board, folder) : "",
                         design.module(board ? "top" : "core"), product));
  fs::remove(folder.path() / product);
  run_stage("flattening the gates", {{require_tool("yosys"), "-s", script}, folder.path()},
            folder.work_path("gates.log"));
  return {product, read_file(folder.path() / product)};
}

File netlist_gates(const plan::Design& design, OutputFolder& folder, const Progress& progress) {
  if (!design.config.board) {
    progress("Synthesizing");
    return flatten_gates(design, folder, synthesize_core(design, folder));
  }
  synthesize(design, folder, progress);
  return synthesized_gates(design, folder);
}

File gates_of_json(const plan::Design& design, const OutputFolder& folder,
                   const std::string& path) {
  return flatten_gates(design, folder,
                       fmt::format("read_json {}\ndelete =A:blackbox =A:whitebox\n", path));
}

File synthesized_gates(const plan::Design& design, const OutputFolder& folder) {
  return gates_of_json(design, folder, design.recipe->netlist);
}

}  // namespace tfpgen::flow
