// The pins and clock rates in a user's .pcf or .lpf.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace tfpgen::source {

struct PortConstraint {
  std::string pin;
  std::optional<double> mhz;
  bool is_differential = false;  // its pad drives the pair's other pin too
};

// By port, with any index: "gpdi_dp[0]". Whatever else the text has is passed over.
std::map<std::string, PortConstraint> read_constraints(std::string_view text);

}  // namespace tfpgen::source
