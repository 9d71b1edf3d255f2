// What the families' readers of constraints files share.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/constraints.hpp"

namespace tfpgen::family {

using config::PortConstraint;
using config::PortConstraints;

// The words between one `end` and the next, less comments and quotes.
std::vector<std::vector<std::string>> statements_of(std::string_view text, char end);

// Nothing unless it is a rate that an oscillator can have.
std::optional<double> megahertz_in(const std::string& number, const std::string& unit);

}  // namespace tfpgen::family
