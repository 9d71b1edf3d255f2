#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// Gives every signal of the board design a pin: fills `pins`, `leds`, `buttons` and `top_ports`.
void assign_pins(Design& design, Diagnostics& diagnostics);

// The pin of that signal, or null.
const family::Pin* find_pin(const Design& design, std::string_view signal);

}  // namespace tfpgen::plan
