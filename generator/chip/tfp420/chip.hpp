#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip::tfp420 {

const Chip& chip();

}  // namespace tfpgen::chip::tfp420
