// The parts of a check that only an HDMI link has.
#pragma once

#include <string>

#include "check/screen.hpp"
#include "check/transmitter/i2c_host.hpp"

namespace tfpgen::check::tx {

// For the stress test: small steady rasters with little room for islands. Returns a few words.
std::string play_tight_rasters(Bench& bench, I2cHost& host);

// Steady lines of the mode's own, in short fields.
void play_lines_of_mode(Bench& bench, I2cHost& host);

// With "link": "auto": the picture's monitor, and two that allow less, so that a design which
// ignores an answer fails.
config::Monitor monitor_of(const config::Config& config);
config::Monitor silent_monitor();  // HDMI with no sound, which heeds a named range
config::Monitor dvi_monitor();

// The first is for power-up; the second waits until the link has the form that the EDID allows;
// the third needs the model to be fed.
void plug_in_monitor(Bench& bench, const config::Monitor& monitor);
void await_edid(Bench& bench, const config::Monitor& monitor);
void unplug_monitor(Bench& bench);

// A whole run with that monitor, on a small raster. Returns a few words.
std::string meet_monitor(Bench& bench, const config::Monitor& monitor);

// After a picture that had that timing: runs on until each kind of packet is due, and judges them
// all. Returns a few words.
std::string hear_out(Bench& bench, const config::Mode& shown, const model::Frame& frame,
                     Screen& screen);

}  // namespace tfpgen::check::tx
