#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "flow/netlist.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

struct ClockTiming {
  std::string name;
  double target_mhz = 0;
  double achieved_mhz = 0;
};

struct Timing {
  std::vector<ClockTiming> clocks;
  std::vector<std::string> ungraded_clocks;
  std::optional<double> crossing_ns;  // the longest path between the pixel and shift clocks
  std::vector<std::string> misses;    // in words; none if timing is met
  double margin = 0;                  // the worst achieved over wanted, of every requirement

  [[nodiscard]] bool met() const { return misses.empty(); }
};

// Judges nextpnr's --report against the design's own rates, whatever nextpnr took them to be.
Timing grade(const plan::Design& design, const Netlist& netlist, const nlohmann::json& report);

}  // namespace tfpgen::flow
