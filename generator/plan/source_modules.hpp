#pragma once

#include <optional>
#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

struct OnChipSource {
  std::optional<chip::Picture> picture;
  std::vector<Module> modules;
  std::vector<family::Clock> clocks;  // its own, on a board
};

// The test card or the user's design. Empty if the picture comes from outside the FPGA.
OnChipSource on_chip_source(const Design& design);

}  // namespace tfpgen::plan
