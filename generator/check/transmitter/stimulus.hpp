#pragma once

#include <string>

#include "check/transmitter/bench.hpp"

namespace tfpgen::check::tx {

// What every check of a transmitter plays, on a small raster. Returns what that was, in a few
// words.
std::string play_stimulus(Bench& bench);

}  // namespace tfpgen::check::tx
