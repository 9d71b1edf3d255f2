#pragma once

#include <utility>

#include "image/png.hpp"
#include "model/reason.hpp"
#include "plan/design.hpp"

// The config in the model's own terms. Nothing that the plan decided goes in, except clock rates.
namespace tfpgen::check {

// Each has a model of its own.
enum class ChipKind { tfp410, tfp420, tfp201 };

ChipKind kind_of(const config::Config& config);

model::Timing timing_of(const config::Mode& mode);
config::Mode mode_of(const model::Timing& timing, Frequency pixel_clock);
model::ChipSettings chip_settings(const plan::Design& design);

// The size of the picture that a host is given, before it doubles any pixel.
std::pair<int, int> picture_size(const config::Config& config);

image::Image test_card(const config::Config& config);  // of that size

// That picture as the host sends it, one entry a clock; and that as a monitor should show it.
image::Image as_sent(const image::Image& picture, const config::Config& config);
image::Image as_shown(image::Image sent, const config::Config& config);

// A host that is wired and programmed as the config says.
model::Host configured_host(const config::Config& config);

}  // namespace tfpgen::check
