#pragma once

#include "config/config.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

// The TFP420's own keys, and what its one kind of bus fixes. It may choose the default mode.
void read_dvo_keys(const Value& root, Config& config, Report& report);

}  // namespace tfpgen::config
