#pragma once

#include "config/shape.hpp"

namespace tfpgen::config {

// Every key of a config, for its reader and its schema alike.
Shape make_config_shape();

}  // namespace tfpgen::config
