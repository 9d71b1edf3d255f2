// What a design asks of a family's clocks and pads, and what it is given.
#pragma once

#include <string>
#include <vector>

#include "family/clocking.hpp"

namespace tfpgen::family {

// What the clocks and pads of one design must do.
struct Phy {
  Clocking clocking;
  Frequency system_clock;
  bool follows_host = false;  // or, in a receiver, the link's clock
  bool differential_clock = false;
  bool adjustable_deskew = false;
  int deskew_bits = 3;  // 8 steps of about 350 ps; with 4 bits, 16 steps of about 100 ps
  bool reference_on_pll_pad = false;
  bool shares_reference = false;  // the PLL's pad must also serve as clk_sys
};

// Where a host's wires are sampled, against IDCK as it reaches the PLL.
struct Sampling {
  double step_ps = 0;    // for each DK step; 0 if it cannot move
  double offset_ps = 0;  // with no de-skew; negative is early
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
  std::string minus_site;   // the other leg of a pair, which constraints must not name
  int drive_milliamps = 0;  // 0 leaves the family's default
  bool fast_slew = false;
};

// What a family adds to its clocks to receive DVI.
struct LaneInputs {
  std::string obstacle;  // why it cannot; empty if it can
  std::vector<Rating> ratings;
};

}  // namespace tfpgen::family
