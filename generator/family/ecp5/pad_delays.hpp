#pragma once

#include "config/board.hpp"
#include "family/clock_modules.hpp"

namespace tfpgen::family::ecp5 {

// nextpnr gives a clock tree no delay. This is a round figure for the slow corner.
inline constexpr double clock_tree_ns = 2.0;

PadDelays pad_delays(const config::Board& board, const Pin& pin);

// The DELAYF cells on a host's wires.
DelayLine data_delay(const config::Board& board, const Phy& phy);

}  // namespace tfpgen::family::ecp5
