// What a pin constraints file says. Each family reads its own format.
#pragma once

#include <map>
#include <optional>
#include <string>

namespace tfpgen::config {

struct PortConstraint {
  std::string pin;
  std::optional<double> mhz;
  bool is_differential = false;  // its pad drives the pair's other pin too
  std::string io_standard{};     // in capitals
};

// By port, with any index: "gpdi_dp[0]".
using PortConstraints = std::map<std::string, PortConstraint>;

}  // namespace tfpgen::config
