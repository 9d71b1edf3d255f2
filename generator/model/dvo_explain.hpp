// Why the screen behind a TFP420 is dark or wrong.
#pragma once

#include <vector>

#include "model/dvo_chip.hpp"
#include "model/explain.hpp"

namespace tfpgen::model {

// Empty if the chip, as it is now, shows the host's picture.
std::vector<Reason> explain(const DvoChip& chip, const Host& host);

}  // namespace tfpgen::model
