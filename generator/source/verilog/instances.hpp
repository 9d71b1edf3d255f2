#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "source/verilog/outline.hpp"

namespace tfpgen::verilog {

// The module's name in each instantiation, but for Verilog's own gates.
std::vector<const Token*> instances_in(Tokens tokens);

// What `top` instantiates, at any depth. Every branch of a `generate` counts, and a loop counts
// once.
struct Hierarchy {
  std::set<std::string> modules;
  std::map<std::string, int> cells;  // those that the outline lacks, and how many of each
};

Hierarchy hierarchy_of(const Outline& outline, const Scope& top);

}  // namespace tfpgen::verilog
