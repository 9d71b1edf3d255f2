#pragma once

#include <span>
#include <string>

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::check {

// 24-bit stereo PCM.
std::string encode_wav(std::span<const model::hdmi::Sample> samples, int rate);

}  // namespace tfpgen::check
