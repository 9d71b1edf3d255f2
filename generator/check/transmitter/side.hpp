#pragma once

#include "check/side.hpp"

namespace tfpgen::check::tx {

extern const Side side;

// Records a frame of what the pins send, for a receiver.
Job recording_job(const plan::Design& design, const Material& material);

}  // namespace tfpgen::check::tx
