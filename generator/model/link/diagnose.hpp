// Names the likely cause of a difference between expected and seen symbols.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/link/tmds.hpp"

namespace tfpgen::model {

enum class Cause {
  lanes_swapped,
  pair_inverted,
  bit_order_reversed,
  wrong_disparity,
  halves_swapped,
  red_blue_swapped,
  sync_inverted,
  syncs_swapped,
  pixel_early,
  pixel_late,
  stuck_bit
};

struct Diagnosis {
  Cause cause = Cause::lanes_swapped;
  std::string text;  // a clause in lower case: "the pair of lane 1 (green) is inverted"
};

// `expected` and `seen` are the same consecutive clocks around a mismatch. A cause is named only if
// it accounts for all of them, so more is better: some dozens before the mismatch and, if they can
// be had, a line or so after it. Nothing if they are equal or no known cause fits.
std::optional<Diagnosis> diagnose(std::span<const Symbols> expected, std::span<const Symbols> seen);

}  // namespace tfpgen::model
