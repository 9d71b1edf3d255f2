// Words for a whole top's timing.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/link/signal_meter.hpp"
#include "plan/design.hpp"

namespace tfpgen::check::whole {

// The config's mode or, with none, the nearest built-in one of that size.
std::optional<config::Mode> intended_mode(const plan::Design& design, const config::Mode& shown);

// A mismatch if the config asks for another timing. Otherwise empty, with a warning for whatever is
// not to the standard.
std::string judge_timing(const plan::Design& design, const config::Mode& shown,
                         std::vector<Diagnostic>& warnings);

// Lines for a mismatch, on signals that make no raster. `where` is "on the link".
std::string signal_causes(const model::SignalMeter& signals, const std::string& where);

}  // namespace tfpgen::check::whole
