#pragma once

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// After a failed synthesis: fails as bad input, at the user's file and line where Yosys gives a way
// to find them, if the user's Verilog is the cause.
void fail_if_users_fault(const plan::Design& design, const OutputFolder& folder);

}  // namespace tfpgen::flow
