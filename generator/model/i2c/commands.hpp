// What each command of a script puts on the bus.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/i2c/script.hpp"

namespace tfpgen::model {

// The program's name, less `sudo` and any folder.
std::string tool_of(std::span<const std::string> words);

// Leaves `line`, `text` and `bus` for the caller. U-Boot keeps its bus from one command to the
// next. Throws BadCommand.
std::vector<I2cTransaction> parse_command(std::span<const std::string> words, I2cBusName& bus);

}  // namespace tfpgen::model
