// Gives a receiver the time that it is promised to find the link, and no more.
#pragma once

#include <functional>

#include "check/receiver/bench.hpp"

namespace tfpgen::check::rx {

inline constexpr int lines_to_lock = 4;  // the first has the first tokens

// A new sub-bit phase for each lane, and Options::jitter_ps or else `usual_jitter`, in bits. Jitter
// is for the config's mode, and keeps its share of a bit at other rates.
void pick_eyes(Bench& bench, double usual_jitter);

// Sends lines until the bench has a signal. Returns the pixels since the PLL's lock, or since the
// call if that is later.
int search(Bench& bench, const std::function<void()>& send_line);

// Unplugs the cable for longer than the watchdog takes; the status pins must then be low.
void confirm_unplugging(Bench& bench);

}  // namespace tfpgen::check::rx
