#pragma once

#include <string>
#include <vector>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/progress.hpp"

// What the tools made of a design, turned back into Verilog for the checker. Each function returns
// one flat module with the name and ports of <name>_top, or of <name>_core without a board. It
// instantiates only the cells that are more than gates and flip-flops.
namespace tfpgen::flow {

// Synthesizes the design in the folder.
File netlist_gates(const plan::Design& design, OutputFolder& folder, const Progress& progress);

// Takes the netlist that is in a board design's folder.
File synthesized_gates(const plan::Design& design, const OutputFolder& folder);

// For the bitstream level: fails if a tool is missing; and the files that it reads.
void require_readback_tools(const plan::Design& design);
std::vector<std::string> readback_files(const plan::Design& design);

// Unpacks the bitstream in the folder. Where the family gives the gates of the routed design, a
// bitstream that configures anything else fails as a mismatch.
File bitstream_gates(const plan::Design& design, const OutputFolder& folder,
                     const Progress& progress);

// `path` is a netlist as Yosys writes it, from the folder.
File gates_of_json(const plan::Design& design, const OutputFolder& folder, const std::string& path);

// `load` are the Yosys commands that give the design.
File flatten_gates(const plan::Design& design, const OutputFolder& folder, const std::string& load);

}  // namespace tfpgen::flow
