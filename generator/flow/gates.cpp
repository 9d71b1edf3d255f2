#include "flow/gates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "emit/recipe.hpp"
#include "flow/synthesis.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

std::set<std::string> our_cells(const config::Board& board) {
  std::set<std::string> names;
  for (const auto& cell : resources_in("templates/cells/" + board.family + "/")) {
    names.insert(fs::path(cell.path).stem().string());
  }
  return names;
}

// Yosys's models of the fabric. Where we have a model, the cell stays an instance.
std::string load_cell_models(const config::Board& board) {
  // Recent releases include some of ECP5's models twice.
  std::string commands =
      fmt::format("read_verilog -defer -nooverwrite +/{}/cells_sim.v\n", board.family);
  for (const auto& cell : our_cells(board)) commands += fmt::format("delete =$abstract?{}\n", cell);
  return commands;
}

// In what Yosys writes, only an instance starts with a capital.
void require_models(const plan::Design& design, const std::string& verilog) {
  const auto modelled = our_cells(*design.config.board);
  std::set<std::string> missing;
  for (const auto& line : split(verilog, '\n')) {
    if (line.size() < 3 || !line.starts_with("  ")) continue;
    if (std::isupper(static_cast<unsigned char>(line[2])) == 0) continue;
    if (const std::string cell = words(line).front(); !modelled.contains(cell)) {
      missing.insert(cell);
    }
  }
  if (missing.empty()) return;
  fail({design.config.file, "/source", "no-cell-model",
        fmt::format("the netlist holds {}, for which neither Yosys nor tfpgen has a model",
                    printable(join({missing.begin(), missing.end()}, " and "))),
        "check this design with --level rtl"});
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
  const std::string script = emit::work_folder + "/gates.ys";
  const std::string product = emit::work_folder + "/gates.v";
  // Buses are split because Verilator orders whole nets, and would find loops through them.
  // Outputs lose their other names because Verilator carries no z through a second wire.
  write_file(folder.path() / script, fmt::format("{}splitnets\n"
                                                 "setattr -mod -unset keep_hierarchy\n"
                                                 "{}hierarchy -top {}\n"
                                                 "proc\n"
                                                 "flatten -wb\n"
                                                 "techmap -map +/simcells.v t:$_TBUF_\n"
                                                 "rename -hide o:* %a\n"
                                                 "opt_clean -purge\n"
                                                 "write_verilog -noattr {}\n",
                                                 load, board ? load_cell_models(*board) : "",
                                                 design.module(board ? "top" : "core"), product));
  fs::remove(folder.path() / product);
  run_stage("flattening the gates", {{require_tool("yosys"), "-s", script}, folder.path()},
            folder.work_path("gates.log"));
  File gates{product, read_file(folder.path() / product)};
  if (board) require_models(design, gates.content);
  return gates;
}

File netlist_gates(const plan::Design& design, OutputFolder& folder, const Progress& progress) {
  if (!design.config.board) {
    progress("Synthesizing");
    return flatten_gates(design, folder, synthesize_core(design, folder));
  }
  synthesize(design, folder, progress);
  return synthesized_gates(design, folder);
}

File synthesized_gates(const plan::Design& design, const OutputFolder& folder) {
  return flatten_gates(
      design, folder,
      fmt::format("read_json {}\ndelete =A:blackbox =A:whitebox\n", emit::Recipe(design).netlist));
}

}  // namespace tfpgen::flow
