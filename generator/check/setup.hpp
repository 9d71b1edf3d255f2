// What goes into one simulation from power-up.
#pragma once

#include <optional>

#include "check/target.hpp"

namespace tfpgen::check {

struct TraceWindow {
  fs::path file;
  sim::Time from = 0;
  sim::Time to = 0;
};

struct Setup {
  const plan::Design& design;
  const Options& options;
  Role role;
  fs::path shared_object;
  int host_skew_ps = 0;  // as in Options
  std::optional<TraceWindow> trace;
  bool is_picture = false;  // so the rest of the options' host, and their routed delays, apply
};

}  // namespace tfpgen::check
