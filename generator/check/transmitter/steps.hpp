// What scenarios are made of.
#pragma once

#include "check/transmitter/i2c_host.hpp"

namespace tfpgen::check::tx {

// A raster that is quick to simulate and that this design can send.
Feed::Program small_program(const plan::Design& design);

// Lets time pass until that many more frames' worth of symbols have been compared.
void expect_video(Bench& bench, int frames = 1);

// The same after any settings, some of which leave nothing to compare.
void allow_video(Bench& bench);

// Changes pins, waits for them to land and checks the status outputs.
void change_pins(Bench& bench, const model::Pins& pins);

// Resets the registers.
void pulse_isel(Bench& bench, sim::Time width);

Bytes random_bytes(Random& random, int count);

}  // namespace tfpgen::check::tx
