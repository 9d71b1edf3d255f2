// What goes into one simulation from power-up, and what comes out.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/target.hpp"
#include "image/png.hpp"
#include "model/link/tmds.hpp"

namespace tfpgen::check {

inline constexpr int kMostClocks = 48;  // start-up and latency are each under this
inline constexpr sim::Time kLongestLock = 25 * sim::kMillisecond;  // of a PLL

struct TraceWindow {
  fs::path file;
  sim::Time from = 0;
  sim::Time to = 0;
};

// Thrown at the end of a TraceWindow.
struct TraceComplete {};

struct Setup {
  const plan::Design& design;
  const Options& options;
  Role role;
  fs::path shared_object;
  int host_skew_ps = 0;  // as in Options
  std::optional<TraceWindow> trace;
};

// One frame of a link, which can be played in a loop. It starts near a leading edge of VSYNC; with
// interlace, the first field's.
struct Recording {
  std::vector<model::Symbols> symbols;
  image::Image picture;  // as a monitor shows it
  config::Mode mode;
  Frequency pixel_clock;
};

}  // namespace tfpgen::check
