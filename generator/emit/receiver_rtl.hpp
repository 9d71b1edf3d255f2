#pragma once

#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// A receiver's <name>_core and every module under it.
std::vector<File> receiver_core_rtl(const config::Config& config);

// Pixel clocks from the one that takes a symbol's first bit to the one that puts it on the bus.
int receiver_latency(const config::Config& config);

// <name>_rx and every module under it.
std::vector<File> rx_rtl(const plan::Design& design);

}  // namespace tfpgen::emit
