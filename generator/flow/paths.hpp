#pragma once

#include <vector>

#include "flow/clock_tree.hpp"

namespace tfpgen::flow {

// One path between two registers, in ns.
struct Path {
  const Cell* from = nullptr;
  const Cell* to = nullptr;
  double delay = 0;  // with the setup time; or, for the quickest path, less the hold time
  double skew = 0;   // how much later the clock reaches `to` than `from`

  [[nodiscard]] double after_edge() const { return delay - skew; }
};

// All paths from an edge of one clock to an edge of another, or of the same.
struct PathGroup {
  const Domain* from = nullptr;
  bool from_falling = false;
  const Domain* to = nullptr;
  bool to_falling = false;
  bool from_source = false;  // these start in the picture's source, and not in the core
  Path slowest;
  Path quickest;
};

std::vector<PathGroup> path_groups(const Delays& delays, ClockTree& clocks);

}  // namespace tfpgen::flow
