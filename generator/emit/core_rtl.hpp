#pragma once

#include <vector>

#include "config/config.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>_core and every module under it.
std::vector<File> core_rtl(const config::Config& config);

// Input clocks from a pixel's latching edge to the rising edge that puts its symbol on the ports
// of <name>_core. From a falling latching edge it is half a clock more.
int core_latency(const config::Config& config);

}  // namespace tfpgen::emit
