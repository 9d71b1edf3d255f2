#pragma once

#include <string>

#include "model/link/raster.hpp"

namespace tfpgen::check {

// One more line of a mismatch, such as "\n  help: ...".
std::string labelled(const char* label, const std::string& text);

// What differs on each axis, and then lines with both sets of figures. Empty if they agree.
std::string timing_difference(const model::Timing& seen, const model::Timing& wanted);

// The same as a whole mismatch.
std::string timing_mismatch(const model::Timing& seen, const model::Timing& wanted);

}  // namespace tfpgen::check
