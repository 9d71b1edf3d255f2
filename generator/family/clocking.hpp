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
  std::vector<Pll> plls;  // one, or two in cascade; the last gives `multiple` times the pixel clock
  std::optional<Band> band;  // the host's pixel clocks that the PLL follows
  int bits_per_shift = 2;    // 4 or 10 with output cells of that ratio
  // Where two of the PLL's ranges meet, in a band that has both. `plls` has the mode's.
  std::optional<Frequency> border{};
  int multiple = 5;  // 1 or 2 for the bus of a real chip

  [[nodiscard]] bool is_wide() const { return border.has_value(); }
  [[nodiscard]] Frequency reference() const { return plls.front().input; }
  [[nodiscard]] Frequency serial() const { return plls.back().output(); }
  [[nodiscard]] Frequency pixel() const { return serial().scaled(1, multiple); }
  [[nodiscard]] Frequency shift() const { return serial().scaled(2, bits_per_shift); }

  // The pixel clock at which timing must be met.
  [[nodiscard]] Frequency closing_rate() const { return is_wide() ? band->high : pixel(); }

  // Of one that follows a clock: its outputs' rates at another pixel clock.
  [[nodiscard]] Clocking at(Frequency rate) const {
    Clocking moved = *this;
    moved.plls.front().input = rate;
    return moved;
  }
};

// A clock of a design.
struct Clock {
  std::string name;
  std::string net;  // a port, or a net of the flattened top
  Frequency rate;
  bool has_fabric_paths = true;  // so a timing report without it is a failure
  double high_part = 0.5;        // of its period
  bool is_asynchronous = false;  // all that crosses to or from it is synchronized
  std::string in_phase_with;     // the name of an earlier clock, if a PLL holds the two together
  bool is_late = false;          // a register divides it from that one, and its delay counts
};

inline Clock system_clock(std::string net, Frequency rate) {
  return {.name = "clk_sys", .net = std::move(net), .rate = rate, .is_asynchronous = true};
}

// Paths between two clocks that the design's own logic gives longer than the clocks' edges do.
struct Crossing {
  std::string name;
  std::string from;
  std::string to;
  double window_ns = 0;
  std::string reason;
};

}  // namespace tfpgen::family
