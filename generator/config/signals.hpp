#pragma once

#include <string>
#include <vector>

#include "config/shape.hpp"

namespace tfpgen::config {

// An object of signal to pin: a config's `pins`, or a board's `host`.
Shape signals_shape(const TextRule& pin_rule);

struct Assignment {
  std::string signal;  // as in `PinMap`
  const Value* pin;
};

// One entry a wire, with aliases and lists resolved. Reports a signal that one file gives twice;
// between two files, the later member wins.
std::vector<Assignment> read_signals(const Value& object, Report& report);

}  // namespace tfpgen::config
