#pragma once

#include <string>

#include "config/config.hpp"
#include "model/link/raster.hpp"

namespace tfpgen::check {

// One more line of a mismatch, such as "\n  help: ...".
std::string labelled(const char* label, const std::string& text);

// What differs on each axis, and then lines with both sets of figures. Empty if they agree.
std::string timing_difference(const model::Timing& seen, const model::Timing& wanted);

// The same as a whole mismatch.
std::string timing_mismatch(const model::Timing& seen, const model::Timing& wanted);

// Why this cannot pass as a loose timing of the mode; empty if it can.
std::string looseness_fault(const model::Timing& seen, Frequency clock, const config::Mode& mode);

}  // namespace tfpgen::check
