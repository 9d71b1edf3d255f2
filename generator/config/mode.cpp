#include "config/mode.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::config {

int Mode::lines() const {
  return interlaced ? 2 * vertical.total() - vertical.active + 1 : vertical.total();
}

double Mode::refresh_hz(Frequency clock) const {
  return clock.in_hz() / horizontal.total() / lines() * (interlaced ? 2 : 1);
}

bool Mode::has_raster_of(const Mode& other) const {
  return horizontal == other.horizontal && vertical == other.vertical &&
         interlaced == other.interlaced;
}

std::string modeline_of(const Mode& mode) {
  const auto numbers = [](const Axis& axis, int fields, int total) {
    const int start = axis.active + fields * axis.front;
    return fmt::format("{} {} {} {}", axis.active, start, start + fields * axis.sync, total);
  };
  return fmt::format("{} {} {} {}hsync {}vsync{}", decimal(mode.pixel_clock.in_mhz(), 6),
                     numbers(mode.horizontal, 1, mode.horizontal.total()),
                     numbers(mode.vertical, mode.interlaced ? 2 : 1, mode.lines()),
                     mode.horizontal.sync_positive ? '+' : '-',
                     mode.vertical.sync_positive ? '+' : '-', mode.interlaced ? " interlace" : "");
}

}  // namespace tfpgen::config
