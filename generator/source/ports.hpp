#pragma once

#include "source/design.hpp"
#include "source/verilog/outline.hpp"

namespace tfpgen::source {

// Matches the ports of the user's top module with those that a source has, into `user`. Unless the
// text is `complete`, a width that cannot be worked out is taken to follow from an earlier fault.
void fit_ports(const config::Config& config, const verilog::Outline& outline,
               const verilog::Scope& top, bool complete, UserDesign& user,
               Diagnostics& diagnostics);

}  // namespace tfpgen::source
