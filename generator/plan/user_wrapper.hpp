#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// <name>_user_source, around the user's module.
Module user_source_module(const Design& design);

// Its name for a pin or a further clock of that module.
inline std::string own_net(const std::string& port) { return "own_" + port; }

// Whether it has the port clk_osc.
bool takes_oscillator(const Design& design);

}  // namespace tfpgen::plan
