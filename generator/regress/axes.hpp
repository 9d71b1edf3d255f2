#pragma once

#include <vector>

#include "chip/sweep.hpp"
#include "regress/cover.hpp"

namespace tfpgen::regress {

// The options of the chips that are swept together. The first axis is the part, and the last the
// family, whose first choice is to have no board.
struct Space {
  chip::Sweep sweep;
  std::vector<config::Part> parts;

  // The keys of a row, or of the start of one.
  [[nodiscard]] chip::Members members_of(const Row& row) const;
};

std::vector<Space> spaces();

}  // namespace tfpgen::regress
