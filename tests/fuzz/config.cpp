#include "config/load.hpp"
#include "fuzz.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  Diagnostics diagnostics;
  const auto config = config::parse_config(input, "fuzz.json", diagnostics);
  require_value_or_error(config.has_value(), diagnostics);
  if (!config) return;
  require(config->bus_width == 12 || config->bus_width == 24, "the bus has 12 or 24 wires");
  require(config->i2c_address() >= 0x08 && config->i2c_address() <= 0x77, "the address is legal");
  require(printable(config->name) == config->name, "the name is plain text");
}
