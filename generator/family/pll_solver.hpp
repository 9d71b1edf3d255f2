#pragma once

#include <optional>
#include <vector>

#include "family/clocking.hpp"

namespace tfpgen::family {

struct MhzRange {
  double low = 0;
  double high = 0;

  // The slack forgives rounding in a rate that is exactly at a limit.
  [[nodiscard]] bool holds(double mhz) const { return mhz >= low - 1e-9 && mhz <= high + 1e-9; }
};

struct PllLimits {
  MhzRange input;
  MhzRange detector;
  MhzRange vco;
  MhzRange output;
  int max_input_divider = 1;
  int max_multiplier = 1;
  std::vector<int> output_dividers;
  int max_serial_divider = 1;  // for the output that is five times the pixel clock
  int count = 1;               // PLLs in the device
  // The loop counts the output and not the VCO, so `max_multiplier` is of that.
  bool feeds_back_output = false;
  int multiple = 5;  // of the pixel clock, that a design needs of it

  // A Pll's multiplier is a multiple of this.
  [[nodiscard]] int multiplier_step(int output_divider) const {
    return feeds_back_output ? output_divider : 1;
  }
};

// The same, with no rating on the output.
PllLimits overclocked(PllLimits limits);

// (achieved - wanted) / wanted.
double relative_error(Frequency achieved, Frequency wanted);

// Monitors are specified to follow a pixel clock this far from the mode's.
inline constexpr double clock_tolerance = 0.005 + 1e-12;

// The nearest that an oscillator gets to `pixel`: with one PLL if that is within the tolerance,
// else with two if they do better. Nothing if no setting is inside the limits.
std::optional<Clocking> synthesize(const PllLimits& limits, Frequency oscillator, Frequency pixel);

// The nearest that one PLL gets to any rate.
std::optional<Pll> nearest_pll(const PllLimits& limits, Frequency input, Frequency wanted);

// The setting that follows a host at `pixel`, with its band as nearly centred there as it can be.
std::optional<Clocking> follow(const PllLimits& limits, Frequency pixel);

}  // namespace tfpgen::family
