#pragma once

#include <nlohmann/json.hpp>

#include "flow/bitstream.hpp"
#include "flow/bus_timing.hpp"
#include "flow/pads.hpp"
#include "flow/synthesis.hpp"
#include "flow/timing.hpp"

namespace tfpgen::flow {

struct Placement {
  int seed = 0;
  Timing timing;
  nlohmann::json utilization;
  std::vector<PinWindow> bus;
};

// Places and routes with the recipe's seeds. Returns the first in their order that meets timing,
// whose routed design is then in the folder, or else the best. It stops early once `is_wanted` is
// false.
Placement place_until_met(const plan::Design& design, const OutputFolder& folder,
                          const Synthesized& synthesized, const PadSites& sites,
                          const BuildOptions& options, const std::function<bool()>& is_wanted);

}  // namespace tfpgen::flow
