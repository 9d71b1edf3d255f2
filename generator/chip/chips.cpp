#include <stdexcept>

#include "chip/chip.hpp"
#include "chip/real/chip.hpp"
#include "chip/tfp201/chip.hpp"
#include "chip/tfp410/chip.hpp"
#include "chip/tfp420/chip.hpp"
#include "support/text.hpp"

namespace tfpgen::chip {

const std::vector<const Chip*>& chips() {
  static const std::vector<const Chip*> all{&tfp410::chip(), &tfp420::chip(), &tfp201::chip()};
  return all;
}

const Chip& chip_of(const config::Part& part) {
  for (const Chip* chip : chips()) {
    if (chip->name() == part.chip) return *chip;
  }
  throw std::logic_error("no such chip: " + part.chip);
}

const Chip& chip_of(const config::Config& config) {
  return config.has_real_chip() ? real::chip() : chip_of(config.part);
}

std::vector<config::PinKey> Chip::pin_keys() const {
  const std::string owner = this == chips().front() ? "" : upper_case(name()) + ": ";
  std::vector<config::PinKey> keys;
  for (const Signal& signal : signals({})) {
    const Port& port = signal.port;
    keys.push_back({signal.key(), port.name, words(signal.aliases), owner + port.meaning + ".",
                    port.width, port.lowest_bit});
  }
  return keys;
}

}  // namespace tfpgen::chip
