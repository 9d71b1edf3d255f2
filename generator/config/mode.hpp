#pragma once

#include <string>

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

// From positions, as a modeline has them.
inline Axis axis_between(int active, int sync_start, int sync_end, int total, bool positive) {
  return {active, sync_start - active, sync_end - sync_start, total - sync_end, positive};
}

struct Mode {
  std::string name;  // "640x480@60"; made from the timings, so never the user's own text
  Frequency pixel_clock;
  Axis horizontal;
  // With interlace, `active` counts both fields, and the rest is the first field's. The second has
  // half a line more on each side of its VSYNC.
  Axis vertical;
  bool interlaced = false;
  bool doubled = false;  // each pixel lasts two clocks; `horizontal` counts clocks

  [[nodiscard]] int lines() const;
  [[nodiscard]] double refresh_hz() const { return refresh_hz(pixel_clock); }
  [[nodiscard]] double refresh_hz(Frequency clock) const;     // of fields, with interlace
  [[nodiscard]] bool has_raster_of(const Mode& other) const;  // at whatever clock
  bool operator==(const Mode&) const = default;
};

// As a config takes it: "25.175 640 656 752 800 480 490 492 525 -hsync -vsync".
std::string modeline_of(const Mode& mode);

}  // namespace tfpgen::config
