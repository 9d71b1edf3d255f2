// What each command of a script puts on the bus.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/i2c/script.hpp"

namespace tfpgen::model {

// Leaves `line` and `text` for the caller. Throws BadCommand.
std::vector<I2cTransaction> parse_command(std::span<const std::string> words);

}  // namespace tfpgen::model
