#pragma once

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// <name>.pcf or <name>.lpf.
File pin_constraints(const plan::Design& design);

// <name>.sdc, for the top or, with no board, for the core.
File clock_constraints(const plan::Design& design);

}  // namespace tfpgen::emit
