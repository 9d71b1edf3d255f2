#pragma once

#include <map>
#include <string>
#include <vector>

#include "check/generated.hpp"

namespace tfpgen::test {

// What an input of the core gets instead of its pin, or an output pin instead of `<name>_good`.
struct Fault {
  std::map<std::string, std::string> ports;
  std::string message;  // a regular expression
};

// Puts every fault around the core at once. A data file chooses one, so they share one compilation.
void wrap_core(Generated& core, const std::vector<Fault>& faults, const std::string& logic);

// The core must pass with no fault, and fail with each. `logic` is Verilog that the faults may use.
void expect_each_caught(Generated& core, const std::vector<Fault>& faults,
                        const std::string& logic);

}  // namespace tfpgen::test
