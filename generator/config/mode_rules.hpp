// What any mode must meet, wherever it comes from.
#pragma once

#include <string>
#include <vector>

#include "config/mode.hpp"

namespace tfpgen::config {

inline constexpr int min_active = 8;
inline constexpr int max_active = 4095;
inline constexpr int max_total = 8191;
inline constexpr double min_pixel_mhz = 1;
inline constexpr double max_pixel_mhz = 1000;

struct TimingFault {
  std::string message;
  std::string help;
};

std::vector<TimingFault> timing_faults(double mhz, const Axis& horizontal, const Axis& vertical,
                                       bool interlaced);

}  // namespace tfpgen::config
