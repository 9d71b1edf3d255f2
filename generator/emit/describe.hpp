#pragma once

#include <string>
#include <vector>

#include "plan/design.hpp"

// A design in words, for the README, the report page and the terminal. All of it is plain text.
namespace tfpgen::emit {

struct Fact {
  std::string what;
  std::string value;
};

// Part, input, control, mode, clocks wanted and achieved, PLLs and latency.
std::vector<Fact> facts_of(const plan::Design& design);

struct Wire {
  std::string signal;
  std::string site;
  std::string label;
  std::string notes;
};

std::vector<Wire> wiring_of(const plan::Design& design);

std::string input_text(const config::Config& config);

}  // namespace tfpgen::emit
