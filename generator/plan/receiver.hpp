#pragma once

#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

// If not, reports why the config's board or its family cannot take a DVI input.
bool can_receive(const config::Config& config, Diagnostics& diagnostics);

// The config's mode, and then the others that the EDID offers.
std::vector<config::Mode> edid_modes(const Design& design, Diagnostics& diagnostics);

// The mode's bit in an EDID's established timings, bytes 35 and 36; 0 if it needs a descriptor.
unsigned established_timing(const config::Mode& mode);

}  // namespace tfpgen::plan
