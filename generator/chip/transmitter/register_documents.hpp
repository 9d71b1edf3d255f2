#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "config/config.hpp"

namespace tfpgen::chip {

// What the register map alone does not say, in words.
struct RegisterWords {
  std::string input;
  std::string reset_pin;
  std::string address_pins;  // empty if no pin sets the address
};

// For the skeletons of <name>_regs.h and of the README's section: the map, and the writes that
// bring up the configured mode.
nlohmann::json register_facts(const config::Config& config, const RegisterWords& words);

}  // namespace tfpgen::chip
