// The parts of the stimulus that are for a TFP420.
#pragma once

#include "check/transmitter/i2c_host.hpp"

namespace tfpgen::check::tx::tfp420 {

void play_formats(Bench& bench, I2cHost& host);
void play_control(Bench& bench, I2cHost& host);

}  // namespace tfpgen::check::tx::tfp420
