#include "config/mode.hpp"

#include <fmt/core.h>

#include <cmath>

#include "support/text.hpp"

namespace tfpgen::config {

int Mode::lines() const {
  return interlaced ? 2 * vertical.total() - vertical.active + 1 : vertical.total();
}

double Mode::refresh_hz(Frequency clock) const {
  return clock.in_hz() / horizontal.total() / lines() * (interlaced ? 2 : 1);
}

// From VESA DMT and CTA-861. "rb" is reduced blanking.
const std::vector<Mode>& built_in_modes() {
  constexpr bool plus = true;
  constexpr bool minus = false;
  constexpr auto mhz = Frequency::from_mhz;
  static const std::vector<Mode> modes{
      {"640x480@60", mhz(25.175), {640, 16, 96, 48, minus}, {480, 10, 2, 33, minus}},
      {"720x480@60", mhz(27), {720, 16, 62, 60, minus}, {480, 9, 6, 30, minus}},
      {"720x576@50", mhz(27), {720, 12, 64, 68, minus}, {576, 5, 5, 39, minus}},
      {"720x480i", mhz(27), {1440, 38, 124, 114, minus}, {480, 4, 3, 15, minus}, true, true},
      {"720x576i", mhz(27), {1440, 24, 126, 138, minus}, {576, 2, 3, 19, minus}, true, true},
      {"800x600@60", mhz(40), {800, 40, 128, 88, plus}, {600, 1, 4, 23, plus}},
      {"1024x768@60", mhz(65), {1024, 24, 136, 160, minus}, {768, 3, 6, 29, minus}},
      {"1280x720@50", mhz(74.25), {1280, 440, 40, 220, plus}, {720, 5, 5, 20, plus}},
      {"1280x720@60", mhz(74.25), {1280, 110, 40, 220, plus}, {720, 5, 5, 20, plus}},
      {"1280x800@60", mhz(83.5), {1280, 72, 128, 200, minus}, {800, 3, 6, 22, plus}},
      {"1280x800@60rb", mhz(71), {1280, 48, 32, 80, plus}, {800, 3, 6, 14, minus}},
      {"1280x1024@60", mhz(108), {1280, 48, 112, 248, plus}, {1024, 1, 3, 38, plus}},
      {"1366x768@60", mhz(85.5), {1366, 70, 143, 213, plus}, {768, 3, 3, 24, plus}},
      {"1366x768@60rb", mhz(72), {1366, 14, 56, 64, plus}, {768, 1, 3, 28, plus}},
      {"1600x1200@60", mhz(162), {1600, 64, 192, 304, plus}, {1200, 1, 3, 46, plus}},
      {"1920x1080@30", mhz(74.25), {1920, 88, 44, 148, plus}, {1080, 4, 5, 36, plus}},
      {"1920x1080@60", mhz(148.5), {1920, 88, 44, 148, plus}, {1080, 4, 5, 36, plus}},
      {"1920x1200@60rb", mhz(154), {1920, 48, 32, 80, plus}, {1200, 3, 6, 26, minus}},
  };
  return modes;
}

Mode make_mode(Frequency pixel_clock, const Axis& horizontal, const Axis& vertical,
               bool interlaced) {
  for (const auto& mode : built_in_modes()) {
    if (mode.pixel_clock == pixel_clock && mode.horizontal == horizontal &&
        mode.vertical == vertical && mode.interlaced == interlaced) {
      return mode;
    }
  }
  Mode mode{"", pixel_clock, horizontal, vertical, interlaced};
  mode.name = fmt::format("{}x{}{}@{}", horizontal.active, vertical.active, interlaced ? "i" : "",
                          std::lround(mode.refresh_hz()));
  return mode;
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
