// What a design asks of a family's clocks and pads, and what it is given.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "family/clocking.hpp"
#include "support/module.hpp"

namespace tfpgen::family {

// What the clocks and pads of one design must do.
struct Phy {
  Clocking clocking;
  Frequency system_clock;
  bool follows_host = false;  // or, in a receiver, the link's clock
  bool differential_clock = false;
  bool clock_on_clock_pin = true;  // and not on one that reaches the clock network through fabric
  int host_millivolts = 3300;
  int deskew_bits = 3;  // 8 steps of about 350 ps; with 4 bits, 16 steps of about 100 ps
  bool samples_falling_edge = false;  // in any state of the registers
  bool on_both_edges = false;         // as configured
  bool keeps_capture = false;         // the host's wires are sampled even while it has no clock
  bool reference_on_pll_pad = false;
  bool shares_reference = false;  // the PLL's pad must also serve as clk_sys
};

// The adjustable delay that moves the moment at which a host's wires are sampled.
struct Sampling {
  double step_ps = 0;            // for each DK step, while the delay is not at an end of its range
  std::vector<double> early_ps;  // by how much it makes that moment earlier, at each de-skew code
  bool halves_period = false;    // the falling edge is taken to come half a period after the rising
  double tap_ps = 0;
  bool stops_with_clock = false;  // whatever Phy::keeps_capture asks

  // `steps` counts from the middle code.
  [[nodiscard]] double early_at(int steps) const {
    return early_ps.at(early_ps.size() / 2 + steps);
  }
};

// What a family adds to sample a host's wires.
struct HostInputs {
  Sampling sampling;
  std::vector<Module> modules;  // tfpgen_input_pads first
  std::vector<Clock> clocks;
  // From the host's clock, if the pixel clock is not in phase with it. The pads then take `align`.
  std::optional<Crossing> crossing{};
};

// Delays in ns.
struct Span {
  double least = 0;
  double most = 0;

  friend Span operator+(Span a, Span b) { return {a.least + b.least, a.most + b.most}; }
};

// What nextpnr's figures leave out at one pin.
struct PadDelays {
  Span clock_in;  // to the routing, for the edges of a clock that matter
  Span to_fabric;
  Span to_register;  // of its own I/O cell, with any adjustable delay at zero
  double setup = 0;  // of that register
  double hold = 0;
  Span from_fabric;
};

// How a family follows a clock across its PLL's ranges.
struct WideBand {
  std::string obstacle;  // why it cannot; empty if it can
  Clocking clocking;
};

struct Rating {
  std::string what;
  double limit_mhz = 0;
  Frequency used;
};

enum class PinUse {
  input,
  output,
  open_drain,
  bidirectional,
  tmds,
  tmds_pair,
  minus_leg,  // of a tmds_pair, in a family whose designs have a port for it
  clock_pair,
  link_pair
};
enum class Pull { none, up, down };

struct Pin {
  std::string signal;  // a port of the top, or one bit of it: "data[3]"
  std::string site;
  PinUse use = PinUse::input;
  Pull pull = Pull::none;
  int millivolts = 3300;
  std::string minus_site;   // the other leg of a pair, which is no port unless it is a `minus_leg`
  int drive_milliamps = 0;  // 0 leaves the family's default
  bool fast_slew = false;
  std::string standard{};  // the board's for this pin, in place of one for `millivolts`

  [[nodiscard]] std::string standard_name() const {
    return standard.empty() ? "LVCMOS" + std::to_string(millivolts / 100) : standard;
  }
  [[nodiscard]] const char* pull_name() const {
    return pull == Pull::none ? "NONE" : pull == Pull::up ? "UP" : "DOWN";
  }
  [[nodiscard]] bool is_pair() const {
    return use == PinUse::tmds_pair || use == PinUse::clock_pair || use == PinUse::link_pair;
  }
};

// What a family adds to its clocks to receive DVI.
struct LaneInputs {
  std::string obstacle;  // why it cannot; empty if it can
  std::vector<Rating> ratings;
};

}  // namespace tfpgen::family
