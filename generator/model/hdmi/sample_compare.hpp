// Looks at the samples' values: against those that went in, or on their own.
#pragma once

#include <string>

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model::hdmi {

// Empty if `heard` is an unbroken run of `sent` that ends at most `most_pending` before its end.
// Otherwise the first difference, and its cause if a known one explains it.
std::string sample_difference(std::span<const Sample> heard, std::span<const Sample> sent,
                              int most_pending);

// Why they do not look like two's complement in the top bits; empty if they do.
std::string odd_coding(std::span<const Sample> samples);

}  // namespace tfpgen::model::hdmi
