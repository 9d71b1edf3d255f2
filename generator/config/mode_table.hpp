// The modes that have names.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "config/mode.hpp"

namespace tfpgen::config {

inline constexpr double slowest_dvi_mhz = 25;
inline constexpr double fastest_dvi_mhz = 165;
inline constexpr double standard_clock_tolerance = 0.005;  // in VESA's and CTA's timings
// Monitors often refuse other refresh rates.
inline constexpr long slowest_usual_hz = 50;
inline constexpr long fastest_usual_hz = 76;

// Those of VESA DMT and CTA-861 that one DVI link can carry, and the VGA's text mode.
const std::vector<Mode>& built_in_modes();

// The first of them: what most designs use, and what tfpgen offers and suggests.
std::span<const Mode> common_modes();

// By their numbers in the two standards.
std::optional<Mode> dmt_mode(int id);
std::optional<Mode> cta_mode(int vic);

// The lowest VIC of that raster at about that clock, or 0.
int vic_of(const Mode& mode);

// Names the timings: as the built-in mode that they equal, else by size and refresh rate. A clock
// that is known only to within `slack_hz` becomes that mode's.
Mode make_mode(Frequency pixel_clock, const Axis& horizontal, const Axis& vertical,
               bool interlaced = false, double slack_hz = 0);

}  // namespace tfpgen::config
