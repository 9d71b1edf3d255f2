#pragma once

#include <string>

#include "model/chip_types.hpp"

namespace tfpgen::model {

// A bus as a script names it, so that advice can be pasted back into that script.
struct I2cBusName {
  std::string name = "0";
  bool is_u_boots = false;

  bool operator==(const I2cBusName&) const = default;

  [[nodiscard]] std::string command(int address, const RegisterWrite& write) const;
};

}  // namespace tfpgen::model
