#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip::tfp201 {

const Chip& chip();

}  // namespace tfpgen::chip::tfp201
