// What every check of a receiver plays on a small raster. Each scenario starts and ends with a link
// that is locked and trusted, between two lines.
#pragma once

#include <string>

#include "check/receiver/sender.hpp"

namespace tfpgen::check::rx {

// The least that the lanes track on.
inline constexpr model::Timing tracked_raster{{608, 8, 16, 16, false}, {2, 1, 1, 0, false}};

// Returns what was played, in a few words.
std::string play_stimulus(Bench& bench);

// Of the core: stimulus.cpp.
void play_alignment(Sender& sender);
void play_symbols(Sender& sender);
void play_blanking(Sender& sender);
void play_bit_errors(Sender& sender);
void play_syncs(Sender& sender);
void play_output_modes(Sender& sender);

// At the word ports only: lock_scenarios.cpp.
void play_lock_rules(Sender& sender);

// Of a receiver that takes HDMI: hdmi_scenarios.cpp.
void play_hdmi(Sender& sender);
void play_hdmi_tracking(Sender& sender);

// A frame with islands only between these clocks, from where the spare line would have its pixels.
void send_busy_spare_line(Sender& sender, int from, int until);

// Of a link that comes and goes: link_scenarios.cpp. Those that search return the pixels it took.
void play_power(Sender& sender);
void play_sync_detect(Sender& sender);
int play_unplugging(Sender& sender);
int play_mode_change(Sender& sender);
void play_tracking(Sender& sender);
bool can_drift(Bench& bench);
int play_drift(Sender& sender);

}  // namespace tfpgen::check::rx
