// The pins and clock rates in a user's own constraints file. Each family reads its format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::family {

struct PortConstraint {
  std::string pin;
  std::optional<double> mhz;
  bool is_differential = false;  // its pad drives the pair's other pin too
};

// By port, with any index: "gpdi_dp[0]".
using PortConstraints = std::map<std::string, PortConstraint>;

// The words between one `end` and the next, less comments and quotes.
std::vector<std::vector<std::string>> statements_of(std::string_view text, char end);

// Nothing unless it is a rate that an oscillator can have.
std::optional<double> megahertz_in(const std::string& number, const std::string& unit);

}  // namespace tfpgen::family
