#pragma once

#include "plan/user_design.hpp"
#include "verilog/outline.hpp"

namespace tfpgen::plan {

// Matches the ports of the user's top module with those that a source has, into `user`. Unless the
// text is `complete`, a width that cannot be worked out is taken to follow from an earlier fault.
void fit_ports(const config::Config& config, const verilog::Outline& outline,
               const verilog::Scope& top, bool complete, UserDesign& user,
               Diagnostics& diagnostics);

}  // namespace tfpgen::plan
