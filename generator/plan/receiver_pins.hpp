#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

void assign_receiver_pins(Design& design, Diagnostics& diagnostics);

}  // namespace tfpgen::plan
