#pragma once

#include <string_view>

#include "plan/design.hpp"

namespace tfpgen::plan {

// Gives each signal of the board design its pins, from the config or else from the board: fills
// `pins`, `wiring`, `leds`, `buttons` and `top_ports`.
void assign_pins(const chip::Wrapper& wrapper, Design& design, Diagnostics& diagnostics);

// The pin of that signal, or null.
const family::Pin* find_pin(const Design& design, std::string_view signal);

}  // namespace tfpgen::plan
