#pragma once

#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/progress.hpp"

namespace tfpgen::flow {

// Runs Yosys on the design in the folder, and returns the netlist's path.
fs::path synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress);

}  // namespace tfpgen::flow
