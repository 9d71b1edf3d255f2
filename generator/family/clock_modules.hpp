#pragma once

#include "family/phy.hpp"

namespace tfpgen::family {

// The parameters that tfpgen_clocks has in every family.
std::map<std::string, std::string> clock_parameters(const Phy& phy);

Module relock_module(const Phy& phy, double reset_seconds, double lock_seconds);

inline std::string flag(bool value) { return value ? "1" : "0"; }

}  // namespace tfpgen::family
