// The keys that give a transmitter's HDMI link its sound and its range of colours.
#pragma once

#include "chip/sweep.hpp"
#include "config/chip_keys.hpp"

namespace tfpgen::chip {

std::vector<config::Key> hdmi_keys();

// After the source is known.
void read_hdmi(const config::Reading& reading);

// For the regression matrix.
std::vector<Choice> hdmi_cases();

}  // namespace tfpgen::chip
