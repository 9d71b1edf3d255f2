// Whole frames into a receiver, and what a panel makes of its outputs.
#pragma once

#include "check/receiver/bench.hpp"
#include "check/screen.hpp"

namespace tfpgen::check::rx {

// What the model's transmitter sends for this picture in the config's mode: HDMI, if the
// receiver takes that.
Recording record(const config::Config& config, const image::Image& picture);

// Plays it in a loop, and watches Options::frames frames. A top also has its EDID read, its pins
// turned off and its cable pulled. Returns what was played, in a few words.
std::string show_recording(Bench& bench, const Recording& recording, Screen& screen);

}  // namespace tfpgen::check::rx
