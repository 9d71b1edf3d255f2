// The ports of the user's design that are ports of the top too.
#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// Each keeps its name, unless the top has a use for that.
void name_user_ports(Design& design);

chip::Port top_port_of(const Design& design, const source::PinnedPort& port);

// With no board: the pins, the further clocks, and as many buttons and LEDs as the design has.
void add_portable_ports(Design& design);

// The key of the config that gives a signal of the top its pin; empty if none does.
std::string pin_key(const Design& design, const std::string& signal);

}  // namespace tfpgen::plan
