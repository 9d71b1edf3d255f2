// What is worth saying of a user's source that has passed.
#pragma once

#include <optional>

#include "model/link/colour_extent.hpp"
#include "plan/design.hpp"

namespace tfpgen::check::tx {

Diagnostic one_colour_warning(const config::Config& config, std::uint32_t colour);

// `remark` is one of the simulation's beyond_ratings().
Diagnostic pll_warning(const config::Config& config, const std::string& remark);

std::optional<Diagnostic> loose_timing_warning(const plan::Design& design,
                                               const model::Timing& seen);

std::optional<Diagnostic> window_warning(const plan::Design& design,
                                         const model::ColourExtent& colour);

}  // namespace tfpgen::check::tx
