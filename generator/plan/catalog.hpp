#pragma once

#include "config/load.hpp"

namespace tfpgen::plan {

// Every chip and every family, for the readers of configs and board files.
const config::Catalog& catalog();

}  // namespace tfpgen::plan
