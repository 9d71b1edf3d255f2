// What every check of a receiver plays on a small raster. Each part starts and ends with a link
// that is locked and trusted, between two lines.
#pragma once

#include <string>

#include "check/receiver/sender.hpp"

namespace tfpgen::check::rx {

// Returns what was played, in a few words.
std::string exercise(Bench& bench);

// Of the core: exercise.cpp.
void exercise_alignment(Sender& sender);
void exercise_symbols(Sender& sender);
void exercise_blanking(Sender& sender);
void exercise_bit_errors(Sender& sender);
void exercise_syncs(Sender& sender);
void exercise_output_modes(Sender& sender);

// At the word ports only: exercise_lock_rules.cpp.
void exercise_lock_rules(Sender& sender);

// Of a link that comes and goes: exercise_link.cpp. Those that search return the pixels it took.
void exercise_power(Sender& sender);
void exercise_sync_detect(Sender& sender);
int exercise_unplugging(Sender& sender);
int exercise_mode_change(Sender& sender);
void exercise_tracking(Sender& sender);
bool can_drift(Bench& bench);
int exercise_drift(Sender& sender);

}  // namespace tfpgen::check::rx
