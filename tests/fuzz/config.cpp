#include "fuzz.hpp"
#include "plan/catalog.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  Diagnostics diagnostics;
  const auto config = config::parse_config(plan::catalog(), input, "fuzz.json", diagnostics);
  require_value_or_error(config.has_value(), diagnostics);
  if (!config) return;
  require(config->bus_width == 12 || config->bus_width == 24, "the bus has 12 or 24 wires");
  const int address = config->i2c_address();
  require(config->part.registers.empty() ? address == 0 : address >= 0x08 && address <= 0x77,
          "a transmitter's address is legal, and a receiver has none");
  require(printable(config->name) == config->name, "the name is plain text");
}
