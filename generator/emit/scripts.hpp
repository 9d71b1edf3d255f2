#pragma once

#include <string>
#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// The file list, the Yosys script, the Makefile and the FuseSoC core.
std::vector<File> scripts(const plan::Design& design);

}  // namespace tfpgen::emit
