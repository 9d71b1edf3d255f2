#pragma once

#include "config/config.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// A receiver's own keys, once the board, the pins and the mode are read.
void read_receiver_keys(const Value& root, Config& config, Report& report);

}  // namespace tfpgen::config
