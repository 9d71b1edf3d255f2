#pragma once

#include <vector>

#include "config/config.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// What core_rtl() and core_latency() are for a TFP420.
std::vector<File> dvo_rtl(const config::Config& config);
int dvo_latency(const config::Config& config);

}  // namespace tfpgen::emit
