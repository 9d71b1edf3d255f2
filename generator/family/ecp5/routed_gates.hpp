#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "family/unpacker.hpp"

namespace tfpgen::family::ecp5 {

// The one module of nextpnr's routed design, as Verilog with the name and ports of <name>_top.
// Slices become plain logic, and the other cells instances of their models.
std::string routed_verilog(const UnpackRequest& request, const nlohmann::json& routed);

}  // namespace tfpgen::family::ecp5
