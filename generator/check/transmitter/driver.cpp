#include "check/transmitter/driver.hpp"

#include "check/reference.hpp"
#include "check/transmitter/tfp410/driver.hpp"
#include "check/transmitter/tfp420/driver.hpp"

namespace tfpgen::check::tx {

std::unique_ptr<Driver> make_driver(const plan::Design& design, const model::Pins& pins) {
  const model::ChipSettings settings = chip_settings(design);
  if (kind_of(design.config) == ChipKind::tfp420)
    return std::make_unique<tfp420::Driver>(settings, pins);
  return std::make_unique<tfp410::Driver>(settings, pins);
}

}  // namespace tfpgen::check::tx
