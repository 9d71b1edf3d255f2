#pragma once

#include <optional>
#include <span>

#include "config/mode.hpp"
#include "config/shape.hpp"

namespace tfpgen::config {

Shape mode_shape();

// From a name, pasted timings or an object of them. A name that is not built in may be that of one
// of a monitor's modes.
std::optional<Mode> read_mode(const Value& value, Report& report,
                              std::span<const Mode> monitors = {});

}  // namespace tfpgen::config
