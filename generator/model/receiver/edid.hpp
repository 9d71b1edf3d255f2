// Reads the base block of an EDID 1.4, as a computer does before it sends anything.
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
};

Edid read_edid(const EdidBytes& bytes);

}  // namespace tfpgen::model::rx
