// The parts of the stimulus that are for a TFP410 and its relatives.
#pragma once

#include "check/transmitter/i2c_host.hpp"
#include "model/tfp410/chip.hpp"

namespace tfpgen::check::tx::tfp410 {

// control_scenarios.cpp. `host` is null for a design with no I2C.
void play_encryption(Bench& bench, I2cHost* host);
void play_registers(Bench& bench, I2cHost& host);
void play_monitor_detection(Bench& bench, I2cHost& host);
void play_random_traffic(Bench& bench, I2cHost& host);
void play_live_straps(Bench& bench, I2cHost& host);

// counter_scenarios.cpp. `chip` is the bench's.
void play_measurements(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip);
void play_counters(Bench& bench, I2cHost& host, const model::tfp410::Chip& chip);

// Registers 32 to 39 for a window inside the raster.
Bytes random_window(Bench& bench);

}  // namespace tfpgen::check::tx::tfp410
