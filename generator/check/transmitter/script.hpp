#pragma once

#include <string>
#include <vector>

#include "check/transmitter/i2c_host.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check::tx {

// Fails as bad input, with every faulty line.
model::I2cScript read_script(const fs::path& file);

// Adds what the commands print to `reads`. Returns a note for each command that got no acknowledge.
std::vector<std::string> play_script(Bench& bench, I2cHost& host, const model::I2cScript& script,
                                     std::vector<std::string>& reads);

}  // namespace tfpgen::check::tx
