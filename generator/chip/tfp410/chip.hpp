#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip::tfp410 {

const Chip& chip();

}  // namespace tfpgen::chip::tfp410
