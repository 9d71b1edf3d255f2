#pragma once

#include "model/chip_types.hpp"
#include "model/explain.hpp"
#include "plan/design.hpp"

// The config in the model's own terms. Nothing that the plan decided goes in, except clock rates.
namespace tfpgen::check {

model::Timing timing_of(const config::Mode& mode);
config::Mode mode_of(const model::Timing& timing, Frequency pixel_clock);
model::ChipSettings chip_settings(const plan::Design& design);

// A host that is wired and programmed as the config says.
model::Host configured_host(const config::Config& config);

}  // namespace tfpgen::check
