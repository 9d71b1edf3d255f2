#pragma once

#include "source/top_ports.hpp"

namespace tfpgen::source {

// Gives ports the jobs that the config's "inputs", "pins" and "clocks" name.
void fit_named_ports(const config::Config& config, TopPorts& top, UserDesign& user,
                     Diagnostics& diagnostics);

// Ties those that the preset knows and that have no job yet.
void fit_preset_inputs(const config::Config& config, TopPorts& top, UserDesign& user,
                       Diagnostics& diagnostics);

}  // namespace tfpgen::source
