#pragma once

#include <string>
#include <vector>

#include "support/frequency.hpp"

namespace tfpgen::config {

// One direction of the raster, in pixels or lines.
struct Axis {
  int active = 0;
  int front = 0;
  int sync = 0;
  int back = 0;
  bool sync_positive = false;

  [[nodiscard]] int total() const { return active + front + sync + back; }
  bool operator==(const Axis&) const = default;
};

struct Mode {
  std::string name;  // "640x480@60"; made from the timings, so never the user's own text
  Frequency pixel_clock;
  Axis horizontal;
  Axis vertical;

  [[nodiscard]] double refresh_hz() const;
  bool operator==(const Mode&) const = default;
};

const std::vector<Mode>& built_in_modes();

// Names the timings: as the built-in mode that they equal, else by size and refresh rate.
Mode make_mode(Frequency pixel_clock, const Axis& horizontal, const Axis& vertical);

}  // namespace tfpgen::config
