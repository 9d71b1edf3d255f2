#pragma once

#include "check/check.hpp"

namespace tfpgen::check {

// Below the RTL, a user's source has no nets to watch, so its frames must be those of the RTL.
// Simulates the RTL too, and makes any difference from the frames in `result` its mismatch.
void compare_with_rtl(const plan::Design& design, const Options& options, Result& result);

}  // namespace tfpgen::check
