#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// The PLLs that the user's design has itself, or needs for its further clocks.
int plls_for_user(const Design& design);

// Finds a source for each further clock, once the pixel clock is settled. Without a board each has
// just the rate that was asked for.
void plan_user_clocks(Design& design, Diagnostics& diagnostics);

// Those that the design has or was given, after that.
int plls_of_user(const Design& design);

// "12 MHz: the oscillator / 2"
std::string source_text(const UserClock& clock, const Design& design);

}  // namespace tfpgen::plan
