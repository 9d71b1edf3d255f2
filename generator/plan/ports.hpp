#pragma once

#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

std::vector<Port> core_ports(const config::Config& config);

// tmds_p and, where the board needs it, tmds_n.
std::vector<Port> tmds_outputs(const config::Board& board);

// For a config with a board. `shares_reference` adds the output that gives clk_ref back.
std::vector<Port> tx_ports(const config::Config& config, bool shares_reference);

std::vector<Port> rx_ports(const config::Config& config);

}  // namespace tfpgen::plan
