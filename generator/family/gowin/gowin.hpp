#pragma once

#include "family/family.hpp"

namespace tfpgen::family::gowin {

const Family& family();

// Its parts, each in the file of that name.
const Toolchain& toolchain();
const CellLibrary& cell_library();
std::vector<RouteFinding> fast_clock_findings(std::string_view routed, std::string_view log);

}  // namespace tfpgen::family::gowin
