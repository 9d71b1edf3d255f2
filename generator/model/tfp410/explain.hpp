// Why the screen behind a TFP410 is dark or wrong.
#pragma once

#include <vector>

#include "model/reason.hpp"
#include "model/tfp410/chip.hpp"

namespace tfpgen::model::tfp410 {

// Empty if the chip, as it is now, shows the host's picture.
std::vector<Reason> explain(const Chip& chip, const Host& host);

}  // namespace tfpgen::model::tfp410
