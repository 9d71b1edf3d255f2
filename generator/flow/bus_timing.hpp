#pragma once

#include <string>
#include <vector>

#include "flow/delays.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// Around the edge of the bus's clock, at the package's pins, in ns.
struct PinWindow {
  std::string pin;
  double setup = 0;
  double hold = 0;
};

// For each wire of the design's bus. An input's is what it needs if the adjustable delay is left
// out, and an output's is what it gives. An input that nothing samples has none.
std::vector<PinWindow> bus_windows(const plan::Design& design, const Delays& delays);

}  // namespace tfpgen::flow
