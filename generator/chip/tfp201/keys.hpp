#pragma once

#include "config/chip_keys.hpp"

namespace tfpgen::chip::tfp201 {

config::KeyGroup own_keys();

void read_keys(const config::Reading& reading);

}  // namespace tfpgen::chip::tfp201
