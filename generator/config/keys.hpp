#pragma once

#include "config/chip_keys.hpp"

namespace tfpgen::config {

// Every key of a config, for its reader and its schema alike.
Shape make_config_shape(const std::vector<const ChipKeys*>& chips,
                        const std::vector<PinKey>& pin_keys);

}  // namespace tfpgen::config
