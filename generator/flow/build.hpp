#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"
#include "support/progress.hpp"

namespace tfpgen::flow {

struct BuildOptions {
  std::string design_hash;  // of every file of the design
  std::optional<int> seed;  // in place of the recipe's list
  Progress progress = no_progress;
};

// Fails, before any long step, if a tool that the board's family needs is missing.
void require_build_tools(const plan::Design& design);

// Runs Yosys on the design in the folder, and returns the netlist's path.
fs::path synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress);

// Turns the design in the folder into a bitstream, unless that is already done, and returns the
// build's part of report.json. If it has "timing_met": false there is no bitstream.
nlohmann::json build(const plan::Design& design, OutputFolder& folder, const BuildOptions& options);

}  // namespace tfpgen::flow
