// What a mode and a rate of sound come to on an HDMI link.
#pragma once

#include "config/config.hpp"

namespace tfpgen::chip {

// Of the hardware in templates/link/hdmi.
inline constexpr int most_packets_a_line = 4;
inline constexpr int longest_hdmi_line = 8191;
inline constexpr int shortest_hdmi_back_porch = 3;  // the guard band's two clocks carry no syncs

int blanking_for(int packets);  // in clocks
int packets_a_line(const config::Config& config);
int sample_queue_depth(const config::Config& config);

int clock_regeneration_n(int sample_rate);

bool assumes_limited_range(const config::Mode& mode);  // a sink that is told nothing does
bool sends_limited_range(const config::Config& config);

}  // namespace tfpgen::chip
