// What every check of a receiver plays on a small raster. Each scenario starts and ends with a link
// that is locked and trusted, between two lines.
#pragma once

#include <string>

#include "check/receiver/sender.hpp"

namespace tfpgen::check::rx {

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

// Of a link that comes and goes: link_scenarios.cpp. Those that search return the pixels it took.
void play_power(Sender& sender);
void play_sync_detect(Sender& sender);
int play_unplugging(Sender& sender);
int play_mode_change(Sender& sender);
void play_tracking(Sender& sender);
bool can_drift(Bench& bench);
int play_drift(Sender& sender);

}  // namespace tfpgen::check::rx
