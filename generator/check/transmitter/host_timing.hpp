#pragma once

#include <string>

#include "check/setup.hpp"

namespace tfpgen::check::tx {

// When a host's data is valid at the design's sampling cells, from the clock's edge. The simulated
// cells have only their adjustable delay, so every other delay of the design moves and narrows
// this.
struct HostTiming {
  sim::Time from = 0;
  sim::Time to = 0;  // before `from` if the data is never valid
  int skew_ps = 0;   // how late the host's data is at the pins
};

HostTiming host_timing(const Setup& setup, int deskew_steps);

// Whether that alone would explain a wrong picture.
bool misses_routed_window(const Setup& setup, int deskew_steps);

// For a mismatch: a sentence on the host's timing, if that may be the cause.
std::string host_timing_note(const Setup& setup, int deskew_steps, int deskew_code);

}  // namespace tfpgen::check::tx
