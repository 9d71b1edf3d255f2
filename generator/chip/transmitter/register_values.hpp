#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "config/config.hpp"

namespace tfpgen::chip {

// A byte for each register address.
using RegisterImage = std::array<std::uint8_t, 256>;

struct RegisterWrite {
  int address = 0;
  int value = 0;
  std::string register_name;
};

// The part's reset values, as `device_id`, `start_enabled` and `de_generator` change them. Status
// bits are 0.
RegisterImage reset_image(const config::Config& config);

// The bits that keep what a host writes.
RegisterImage stored_bits(const config::Part& part);

// What a host writes, in order, to go from reset to a picture in the configured mode.
std::vector<RegisterWrite> mode_writes(const config::Config& config);

// The writes that make DE from the mode's syncs. None if the part has no DE generator or its
// registers are too narrow for the mode.
std::vector<RegisterWrite> de_generator_writes(const config::Config& config);

// DK for the config's `deskew`.
int deskew_code(const config::Config& config);

}  // namespace tfpgen::chip
