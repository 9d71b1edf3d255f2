#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::check {

// 24-bit stereo PCM.
std::string encode_wav(std::span<const model::hdmi::Sample> samples, int rate);

// The first sample in which two such files differ, as far as both go.
std::optional<std::size_t> first_difference(std::string_view wav, std::string_view other);

}  // namespace tfpgen::check
