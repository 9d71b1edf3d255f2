#pragma once

#include "config/chip_keys.hpp"

namespace tfpgen::config {

inline constexpr int most_pin_bits = 32;  // of one port

Shape user_source_shape();

// A config's `source` object, after its board.
UserSource read_user_source(const Reading& reading);

}  // namespace tfpgen::config
