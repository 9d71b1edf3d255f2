#pragma once

#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

// A design in words, for the README, the report page and the terminal: part, input, control, mode,
// clocks wanted and achieved, PLLs and latency. `assembly` is empty without a board.
std::vector<chip::Fact> facts_of(const Design& design, const chip::Core& core,
                                 const chip::Assembly& assembly);

}  // namespace tfpgen::plan
