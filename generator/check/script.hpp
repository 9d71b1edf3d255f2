#pragma once

#include <string>
#include <vector>

#include "check/i2c_host.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check {

// Fails as bad input, with every faulty line.
model::I2cScript read_script(const fs::path& file);

struct ScriptOutput {
  std::vector<std::string> reads;       // what the commands print
  std::vector<std::string> unanswered;  // one note for each command that got no acknowledge
};

void play_script(Bench& bench, I2cHost& host, const model::I2cScript& script, ScriptOutput& output);

}  // namespace tfpgen::check
