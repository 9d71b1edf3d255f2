// Reads an EDID, as a computer does before it sends anything.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/link/raster.hpp"

namespace tfpgen::model::rx {

using EdidBytes = std::array<std::uint8_t, 128>;

struct ListedMode {
  std::string name;  // "800x600"
  double megahertz = 0;
};

struct Edid {
  std::optional<std::string> fault;  // the rest is then incomplete
  Timing preferred;
  std::vector<ListedMode> modes;  // the preferred one first
  std::vector<int> vics;
};

// A DVI display's is version 1.4, in one block. An HDMI display's is 1.3 with an `extension`, and
// must invite nothing but RGB of 24 bits, in the range that the mode implies.
Edid read_edid(const EdidBytes& bytes, const std::optional<EdidBytes>& extension = std::nullopt);

}  // namespace tfpgen::model::rx
