#pragma once

#include <string>

#include "check/screen.hpp"
#include "check/transmitter/bench.hpp"
#include "check/transmitter/script.hpp"

namespace tfpgen::check::tx {

// Brings the link up, with the script if there is one, and watches Options::frames frames as a
// monitor does. The bench sends `picture` unless the design has a source of its own. Returns what
// was played, in a few words.
std::string show_picture(Bench& bench, const image::Image& picture, const Script* script,
                         Screen& screen);

}  // namespace tfpgen::check::tx
