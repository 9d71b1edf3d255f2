#pragma once

#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// The on-chip source of <name>_top, and the driver that puts it on the bus.
std::vector<File> source_rtl(const plan::Design& design);

}  // namespace tfpgen::emit
