#pragma once

#include "flow/bitstream.hpp"

namespace tfpgen::flow {

// Fails, before any long step, if a tool that the board's family needs is missing.
void require_build_tools(const plan::Design& design);

// Turns the design in the folder into a bitstream, unless that is already done, and returns the
// build's part of report.json. If it has "timing_met": false there is no bitstream.
nlohmann::json build(const plan::Design& design, OutputFolder& folder, const BuildOptions& options);

}  // namespace tfpgen::flow
