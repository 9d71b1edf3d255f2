#pragma once

#include "plan/design.hpp"

namespace tfpgen::plan {

// <name>_user_source, around the user's module.
Module user_source_module(const Design& design);

}  // namespace tfpgen::plan
