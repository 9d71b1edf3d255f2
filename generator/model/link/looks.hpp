// Guesses from a picture alone, for faults that leave the link itself flawless.
#pragma once

#include "model/link/monitor.hpp"

namespace tfpgen::model {

// A crossed pair inverts all but the lowest bit of its colour. True if undoing that on blue turns
// much of the picture into plain values, such as 00, 77, F0 and FF.
bool blue_looks_crossed(const Frame& frame);

// True if exchanging each pixel's 12-bit halves makes the picture far plainer, or mends its
// gradients.
bool halves_look_swapped(const Frame& frame);

}  // namespace tfpgen::model
