#pragma once

#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

std::vector<Port> core_ports(const config::Config& config);

// For a config with a board. `shares_reference` adds the output that gives clk_ref back.
std::vector<Port> tx_ports(const config::Config& config, bool shares_reference);

}  // namespace tfpgen::plan
