// The layout of an EDID 1.x and of its CTA-861 extensions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "config/monitor.hpp"

namespace tfpgen::config {

namespace edid_at {
inline constexpr std::size_t maker = 8, version = 18, revision = 19, input = 20, features = 24,
                             established = 35, standard = 38, descriptors = 54, extensions = 126;
}

inline constexpr std::uint8_t cta_tag = 2;
inline constexpr std::size_t edid_descriptor_size = 18;

// 0 for a sound block.
std::uint8_t edid_sum(std::span<const std::uint8_t> block);

std::size_t promised_extensions(std::span<const std::uint8_t> bytes);

// The established timings, from the top bit of their first byte.
const std::vector<Mode>& established_modes();

// `bytes` is whole blocks.
Monitor decode_edid(const std::vector<std::uint8_t>& bytes);

}  // namespace tfpgen::config
