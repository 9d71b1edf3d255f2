#pragma once

#include "config/chip_keys.hpp"

namespace tfpgen::config {

// After the source is read: refuses what does not fit its kind, and fills in a whole top's
// defaults.
void read_whole_top(const Reading& reading);

}  // namespace tfpgen::config
