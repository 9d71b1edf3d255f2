#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/frequency.hpp"

namespace tfpgen::family {

// One PLL. Dividers are true ratios, not register codes.
struct Pll {
  Frequency input;
  int input_divider = 1;
  int multiplier = 1;  // the VCO's rate over the phase detector's
  int output_divider = 1;

  [[nodiscard]] Frequency detector() const { return input.scaled(1, input_divider); }
  [[nodiscard]] Frequency vco() const { return input.scaled(multiplier, input_divider); }
  [[nodiscard]] Frequency output() const { return vco().scaled(1, output_divider); }
};

struct Band {
  Frequency low;
  Frequency high;
};

struct Clocking {
  std::vector<Pll> plls;     // one, or two in cascade; the last gives five times the pixel clock
  std::optional<Band> band;  // the host's pixel clocks that the PLL follows
  int bits_per_shift = 2;    // 4 with 4:1 output cells

  [[nodiscard]] Frequency reference() const { return plls.front().input; }
  [[nodiscard]] Frequency serial() const { return plls.back().output(); }
  [[nodiscard]] Frequency pixel() const { return serial().scaled(1, 5); }
  [[nodiscard]] Frequency shift() const { return serial().scaled(2, bits_per_shift); }
};

}  // namespace tfpgen::family
