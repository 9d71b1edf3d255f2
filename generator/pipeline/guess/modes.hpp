#pragma once

#include <optional>

#include "check/first_look.hpp"

namespace tfpgen::pipeline {

struct ModeGuess {
  config::Mode mode;
  int clocks_a_pixel = 1;
  bool is_built_in = true;
};

// The built-in mode that a loose timing would pass as, or else one that is made to measure.
// `named_mhz` is the rate that the clock's name suggests.
ModeGuess mode_for(const check::Sighting& seen, std::optional<double> named_mhz);

}  // namespace tfpgen::pipeline
