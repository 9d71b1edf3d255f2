// ITU-R BT.601 colour conversion, with 8 fractional bits.
// Components are 0xRRGGBB for FMT 0 to 3, and Cr << 16 | Y << 8 | Cb for all others.
#pragma once

#include <cstdint>

#include "model/chip_types.hpp"

namespace tfpgen::model::tfp420 {

// As the TFP420 converts: within 1 LSB of the exact result, clamped.
std::uint32_t to_rgb(std::uint32_t components, Format format);

// As the test card's host converts.
std::uint32_t to_components(std::uint32_t rgb, Format format);

}  // namespace tfpgen::model::tfp420
