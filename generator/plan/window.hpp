// The window that stands in for the DE of a source that has only syncs.
#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// Reports a mode or an offset with which it cannot work, and an offset with no window to move.
void check_window(const Design& design, Diagnostics& diagnostics);

Module window_module(const config::Config& config);

// What the user's source is to send: the mode, with its picture where the window is.
config::Mode source_mode(const Design& design);

}  // namespace tfpgen::plan
