#pragma once

#include <string>
#include <vector>

#include "check/transmitter/i2c_host.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check::tx {

// A user's script, fitted to the config's chip.
struct Script {
  // A real chip's pasted registers have become the writes that load them.
  std::vector<model::I2cTransaction> transactions;
  model::I2cBusName bus;         // the chip's
  model::RegisterValues pasted;  // the last value of each
  std::vector<std::string>
      preface;  // to print before its reads: the pasted fields, and what is left out
};

// Fails as bad input, with every faulty line.
Script read_script(const fs::path& file, const config::Config& config);

// Why nothing answers at an address: "the chip is at 0x38", and more for its 8-bit form.
std::string where_the_chip_is(int own_address, const std::vector<model::I2cMessage>& sent);

// Adds what the commands print to `reads`. Returns a note for each command that got no acknowledge.
std::vector<std::string> play_script(Bench& bench, I2cHost& host, const Script& script,
                                     std::vector<std::string>& reads);

}  // namespace tfpgen::check::tx
