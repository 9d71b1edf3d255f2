#pragma once

#include <vector>

#include "flow/findings.hpp"
#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/progress.hpp"

namespace tfpgen::flow {

struct Synthesized {
  Netlist netlist;
  std::vector<Finding> findings;  // of the user's source
};

// Runs Yosys on the design in the folder. Fails as bad input if the user's source stops Yosys,
// reads a file that tfpgen does not track, takes a pin of its own, or has drivers that fight.
Synthesized synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress);

}  // namespace tfpgen::flow
