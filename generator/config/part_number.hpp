#pragma once

#include <vector>

#include "config/devices.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// Rewrites a maker's part number in a board file's "device" as the keys for the device, the package
// and the speed grade, and a maker's code for a package as its name.
void expand_part_number(const std::vector<Family>& families, Value& board, Report& report);

}  // namespace tfpgen::config
