#pragma once

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// The pins and clocks as the family's placer reads them, in files named <stem>.<extension>.
std::vector<File> pin_constraints(const plan::Design& design, const std::string& stem);

// <name>.sdc, for the top or, with no board, for the core.
File clock_constraints(const plan::Design& design);

}  // namespace tfpgen::emit
