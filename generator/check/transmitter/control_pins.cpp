#include "check/transmitter/control_pins.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::uint32_t absent = 0;

// An open-drain pin is read at its wire.
const std::uint32_t* level_of(const sim::Simulation& simulation, const std::string& name) {
  if (const auto* wire = simulation.pin(name + "_level")) return wire;
  const auto* pin = simulation.pin(name);
  return pin != nullptr ? pin : &absent;
}

}  // namespace

ControlPins::ControlPins(const sim::Simulation& simulation, const config::Config& config)
    : simulation_(simulation),
      control_(config.control),
      scl_(simulation.pin("bsel_scl")),
      sda_(simulation.pin("dsel_sda")),
      sda_level_(level_of(simulation, "dsel_sda")),
      sda_low_(level_of(simulation, "sda_low")),
      tx_enable_(level_of(simulation, "tx_enable")),
      msen_(level_of(simulation, "msen")),
      deskew_(level_of(simulation, "deskew")),
      has_i2c_(config.has_i2c() && scl_ != nullptr && sda_ != nullptr) {
  if (!has_i2c_) scl_ = sda_ = &nowhere_;
  if (simulation.pin("msen_level") != nullptr) *simulation.pin("msen") = 1;
  if (control_ == config::Control::pins && simulation.pin("ctl_a_dk") != nullptr) {
    resting_.ctl_a_dk = static_cast<std::uint8_t>(config.i2c_address_strap);
  }

  std::vector<const char*> fixed;
  if (control_ == config::Control::i2c) fixed = {"pd_n", "dken"};
  if (!config.has_i2c()) fixed = {"isel", "bsel_scl", "dsel_sda", "edge_htplg", "dken"};
  if (!config.address_from_a0) fixed.push_back("a0");
  for (const char* name : fixed) {
    if (std::uint32_t* pin = simulation.pin(name)) ignored_.push_back(pin);
  }
  drive(resting_);
}

void ControlPins::drive(const char* name, unsigned level) {
  if (std::uint32_t* pin = simulation_.pin(name)) *pin = level;
}

void ControlPins::drive(const model::Pins& pins) {
  drive("rsen", pins.rsen);
  if (control_ != config::Control::i2c) drive("pd_n", pins.pd_n);
  if (control_ == config::Control::straps) return;
  drive("isel", pins.isel);
  drive("edge_htplg", pins.edge_htplg);
  if (control_ == config::Control::pins) drive("dken", pins.dken);
  drive("a0", pins.a0);
  drive("int0", pins.int0);
  drive("gpio_in", pins.gpio_in);
  drive("gpio0", pins.gpio_in & 1);
  drive("gpio1", pins.gpio_in >> 1);
  drive_scl(pins.bsel);
  drive_sda(pins.dsel);
}

void ControlPins::drive_sda(bool level) {
  sda_released_ = level;
  *sda_ = level && *sda_low_ == 0 ? 1 : 0;
}

void ControlPins::confirm(const model::Transmitter& chip) {
  for (const model::Output& output : chip.outputs()) {
    const std::uint32_t* pin = level_of(simulation_, output.name);
    if (pin == &absent || ((*pin ^ output.level) & output.mask) == 0) continue;
    throw Mismatch(fmt::format("{} is {} where the chip gives {}", output.name, *pin & output.mask,
                               output.level & output.mask));
  }
  status_ = status();
  steady_ = true;
}

void ControlPins::on_change() {
  const std::uint32_t changed = status() ^ status_;
  status_ = status();
  if ((changed & 1) != 0) {
    if (sda_frozen_) {
      throw Mismatch(has_i2c_ ? "the design changes SDA while SCL is high"
                              : "sda_low goes high in a design with no I2C");
    }
    drive_sda(sda_released_);
  }
  if (changed > 1 && steady_) {
    const char* name = (changed & 2) != 0 ? "tx_enable" : (changed & 4) != 0 ? "msen" : "deskew";
    throw Mismatch(fmt::format("{} changes although nothing that decides it has", name));
  }
}

}  // namespace tfpgen::check::tx
