#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// Reports what place-and-route or the board would refuse in the assigned pins.
void check_pins(const Design& design, Diagnostics& diagnostics);

}  // namespace tfpgen::plan
