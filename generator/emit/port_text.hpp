#pragma once

#include <string>
#include <vector>

#include "plan/design.hpp"

namespace tfpgen::emit {

std::string direction_text(const plan::Port& port);

// "[23:0]", or nothing for a single wire.
std::string range_text(const plan::Port& port);

// The lines of an ANSI port list, in columns, each with its meaning as a comment.
std::vector<std::string> port_declarations(const std::vector<plan::Port>& ports);

// "4'b0010" from {false, true, false, false}.
std::string bit_constant(const std::vector<bool>& lowest_first);

}  // namespace tfpgen::emit
