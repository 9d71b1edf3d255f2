#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "source/verilog/outline.hpp"

namespace tfpgen::verilog {

// The module's name in each instantiation, but for Verilog's own gates.
std::vector<const Token*> instances_in(Tokens tokens);

// How often `top`, with all that is under it, instantiates each module that the outline lacks.
// Every branch of a `generate` counts, and a loop counts once.
std::map<std::string, int> cells_under(const Outline& outline, const Scope& top);

}  // namespace tfpgen::verilog
