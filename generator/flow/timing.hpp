#pragma once

#include <algorithm>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "flow/clock_tree.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::flow {

// The margin of a miss that has no ratio, such as one of hold time: another seed may mend it.
inline constexpr double near_miss = 0.99;

struct ClockTiming {
  std::string name;
  double target_mhz = 0;
  double achieved_mhz = 0;
};

// The worst path between two related clocks. Its window allows for their skew.
struct CrossingTiming {
  std::string from;
  std::string to;
  double delay_ns = 0;
  double window_ns = 0;
  std::string name{};  // of a planned one
};

// A clock that registers or logic make, of whose rate nextpnr knows nothing.
struct FabricClock {
  std::string net;
  double mhz = 0;
  bool is_too_slow = false;      // for that rate
  bool fails_in_placer = false;  // for the rate that nextpnr took
};

struct Timing {
  std::vector<ClockTiming> clocks;
  std::vector<std::string> ungraded_clocks;
  std::optional<CrossingTiming> crossing;  // the slowest of the design's planned ones
  std::vector<CrossingTiming> related;
  std::vector<std::string> ungraded_paths;  // in words
  std::vector<FabricClock> fabric_clocks;
  std::vector<Diagnostic> warnings;
  std::vector<std::string> misses;  // in words; none if timing is met
  double margin = 0;                // the worst achieved over wanted, of every requirement

  [[nodiscard]] bool met() const { return misses.empty(); }
  void add_near_miss(std::string text) {
    misses.push_back(std::move(text));
    margin = std::min(margin, near_miss);
  }
};

// Holds every path of a routed design to its true window, or names it. `netlist` is Yosys's, and
// `report` is nextpnr's, in which any failure is a miss too.
Timing grade(const plan::Design& design, const Netlist& netlist, const Delays& delays,
             const nlohmann::json& report, const Waveforms& measured = {});

}  // namespace tfpgen::flow
