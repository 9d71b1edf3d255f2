// Finds an EDID's bytes in a file: as they are, or in any tool's hex.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::config {

inline constexpr std::size_t edid_block_size = 128;

struct FoundEdid {
  std::string output;  // xrandr's name for the connector, if the text has one
  std::vector<std::uint8_t> bytes;
};

// How many of the first eight bytes are those of the header. Linux mends the rest from six.
int edid_header_score(std::span<const std::uint8_t> bytes);
inline constexpr int mendable_header_score = 6;

// If none starts like an EDID, the longest stretch of bytes, so that its fault can be named.
std::vector<FoundEdid> find_edids(std::string_view file);

}  // namespace tfpgen::config
