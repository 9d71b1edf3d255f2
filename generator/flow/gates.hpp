#pragma once

#include <string>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/progress.hpp"

// What the tools made of a design, turned back into Verilog for the checker. Each function returns
// one flat module with the name and ports of <name>_top, or of <name>_core without a board. It
// instantiates only cells that have a model in templates/cells.
namespace tfpgen::flow {

// Synthesizes the design in the folder.
File netlist_gates(const plan::Design& design, OutputFolder& folder, const Progress& progress);

// Takes the netlist that is in a board design's folder.
File synthesized_gates(const plan::Design& design, const OutputFolder& folder);

// Fails as bad input unless the board's bitstream can be read back, and then if a tool is missing.
void require_readable_bitstream(const plan::Design& design);

// Unpacks the bitstream in the folder.
File bitstream_gates(const plan::Design& design, const OutputFolder& folder,
                     const Progress& progress);

// For both of the above. `load` are the Yosys commands that give the design.
File flatten_gates(const plan::Design& design, const OutputFolder& folder, const std::string& load);

bool has_bitstream_level(const std::string& family);

}  // namespace tfpgen::flow
