#pragma once

#include "chip/chip.hpp"

namespace tfpgen::chip::tfp201 {

// <name>_rx, and a <name>_top that sends its picture to pins or to a DVI output.
Assembly assemble_receiver(const Fitting& fitting);

}  // namespace tfpgen::chip::tfp201
