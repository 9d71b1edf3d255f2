#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace tfpgen::sim {

// Femtoseconds: fine enough that rounding a period changes no rate that we report.
using Time = std::int64_t;

inline constexpr Time picosecond = 1000;
inline constexpr Time nanosecond = 1000 * picosecond;
inline constexpr Time microsecond = 1000 * nanosecond;
inline constexpr Time millisecond = 1000 * microsecond;
inline constexpr Time second = 1000 * millisecond;
inline constexpr Time never = std::numeric_limits<Time>::max() / 2;

inline Time period_of(double hertz) { return std::llround(static_cast<double>(second) / hertz); }

inline double megahertz_of(double period) { return static_cast<double>(microsecond) / period; }

inline double microseconds_of(Time time) {
  return static_cast<double>(time) / static_cast<double>(microsecond);
}

}  // namespace tfpgen::sim
