#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "plan/design.hpp"

namespace tfpgen::flow {

// The one module of nextpnr-ecp5's routed design, as Verilog with the name and ports of <name>_top.
// Slices become plain logic, and the other cells instances of their models.
std::string routed_verilog(const plan::Design& design, const nlohmann::json& routed);

// The first line of a module with the name and ports of <name>_top.
std::string top_header(const plan::Design& design);

}  // namespace tfpgen::flow
