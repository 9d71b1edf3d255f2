#pragma once

#include "check/side.hpp"

// A user's complete design, with a model of the chip or a monitor on its pins. There is nothing to
// compare it with, so the verdict is whether a monitor shows a steady picture.
namespace tfpgen::check::whole {

extern const Side side;

}  // namespace tfpgen::check::whole
