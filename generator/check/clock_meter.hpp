#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/check.hpp"

namespace tfpgen::check {

// The shortest of each that was seen, in ns.
struct MeasuredClock {
  double period = 0;
  double high = 0;
  double low = 0;
};

// Runs Options::gates for three frames, and watches each bit of its extra output `port`. A clock
// that had no whole period gives nothing.
std::vector<std::optional<MeasuredClock>> measure_clocks(const plan::Design& design,
                                                         const Options& options,
                                                         const std::string& port, int width);

}  // namespace tfpgen::check
