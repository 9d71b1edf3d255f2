#pragma once

#include "config/chip_keys.hpp"

namespace tfpgen::chip::tfp420 {

inline constexpr int last_format = 13;

config::KeyGroup own_keys();

// Those, and what its one kind of bus fixes. It may choose the default mode.
void read_keys(const config::Reading& reading);

}  // namespace tfpgen::chip::tfp420
