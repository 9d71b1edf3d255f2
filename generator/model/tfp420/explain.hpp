// Why the screen behind a TFP420 is dark or wrong.
#pragma once

#include <vector>

#include "model/reason.hpp"
#include "model/tfp420/chip.hpp"

namespace tfpgen::model::tfp420 {

// Empty if the chip, as it is now, shows the host's picture.
std::vector<Reason> explain(const Chip& chip, const Host& host);

}  // namespace tfpgen::model::tfp420
