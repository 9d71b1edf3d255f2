#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip::real {

// What a design has in place of a core, on a board with a real transmitter.
const Chip& chip();

}  // namespace tfpgen::chip::real
