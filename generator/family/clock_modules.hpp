#pragma once

#include "family/phy.hpp"
#include "support/module.hpp"

namespace tfpgen::family {

// The parameters that tfpgen_clocks has in every family.
Parameters clock_parameters(const Phy& phy);

Module relock_module(const Phy& phy, double reset_seconds, double lock_seconds);

}  // namespace tfpgen::family
