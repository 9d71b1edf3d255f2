#pragma once

#include <optional>

#include "config/mode.hpp"
#include "config/shape.hpp"

namespace tfpgen::config {

Shape mode_shape();

// From a name, a modeline or an object of timings.
std::optional<Mode> read_mode(const Value& value, Report& report);

}  // namespace tfpgen::config
