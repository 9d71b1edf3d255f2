#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace tfpgen::sim {

// Femtoseconds: fine enough that rounding a period changes no rate that we report.
using Time = std::int64_t;

inline constexpr Time kPicosecond = 1000;
inline constexpr Time kNanosecond = 1000 * kPicosecond;
inline constexpr Time kMicrosecond = 1000 * kNanosecond;
inline constexpr Time kMillisecond = 1000 * kMicrosecond;
inline constexpr Time kSecond = 1000 * kMillisecond;
inline constexpr Time kNever = std::numeric_limits<Time>::max() / 2;

inline Time period_of(double hertz) { return std::llround(static_cast<double>(kSecond) / hertz); }

inline double megahertz_of(double period) { return static_cast<double>(kMicrosecond) / period; }

inline double microseconds_of(Time time) {
  return static_cast<double>(time) / static_cast<double>(kMicrosecond);
}

}  // namespace tfpgen::sim
