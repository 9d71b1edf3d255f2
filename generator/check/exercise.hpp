#pragma once

#include <string>

#include "check/i2c_host.hpp"

namespace tfpgen::check {

// The stimulus of every check, on a small raster. Returns what was played, in a few words.
std::string exercise(Bench& bench);

// Its parts.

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

inline std::uint8_t as_byte(int value) { return static_cast<std::uint8_t>(value); }
Bytes random_bytes(Random& random, int count);

// Sets the registers for the configured format and the small raster.
void set_up_link(Bench& bench, I2cHost& host);

void exercise_registers(Bench& bench, I2cHost& host);
void exercise_counters(Bench& bench, I2cHost& host);
void exercise_random_traffic(Bench& bench, I2cHost& host);
void exercise_live_straps(Bench& bench, I2cHost& host);
void exercise_dvo_formats(Bench& bench, I2cHost& host);
void exercise_dvo_control(Bench& bench, I2cHost& host);

}  // namespace tfpgen::check
