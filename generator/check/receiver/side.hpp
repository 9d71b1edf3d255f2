#pragma once

#include "check/side.hpp"

namespace tfpgen::check::rx {

extern const Side side;

Job replay_job(const plan::Design& design, Recording recording);

}  // namespace tfpgen::check::rx
