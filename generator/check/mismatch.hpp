#pragma once

#include <stdexcept>

namespace tfpgen::check {

// Ends a run: the design did something that the chip does not. The first line says what; any
// further lines are indented and labelled.
class Mismatch : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tfpgen::check
