#pragma once

#include <optional>

#include "plan/design.hpp"

namespace tfpgen::plan {

// A user's complete design has no core, no pins and no recipe: only <name>_top, which puts it on
// the checker's bench. Returns nothing after an error.
std::optional<Design> plan_whole_top(const config::Config& config, Diagnostics& diagnostics);

}  // namespace tfpgen::plan
