#pragma once

#include "family/phy.hpp"
#include "support/module.hpp"

namespace tfpgen::family {

Parameters divider_parameters(const Pll& pll, const std::string& prefix);

// The parameters that tfpgen_clocks has in every family.
Parameters clock_parameters(const Phy& phy);

Module relock_module(const Phy& phy, double reset_seconds, double lock_seconds);

// Chooses between the two ranges of a wide band.
Module band_choice_module(const Phy& phy);

// A delay of equal taps, of which more make the sampling earlier.
struct DelayLine {
  double tap_ps = 0;
  int most_taps = 0;
  double first_ps = 0;  // with no taps
  double step_ps = 0;   // the nearest to the chip's DK step that it aims at
  int middle_taps = 0;  // with no de-skew

  [[nodiscard]] Sampling sampling(int deskew_bits) const;
  [[nodiscard]] std::string taps_parameter(int deskew_bits) const;
};

}  // namespace tfpgen::family
