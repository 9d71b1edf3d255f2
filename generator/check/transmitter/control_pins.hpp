#pragma once

#include <cstdint>
#include <vector>

#include "check/random.hpp"
#include "config/config.hpp"
#include "model/transmitter.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// The design's slow pins: straps, the two I2C wires and the status outputs. A module may lack any.
class ControlPins {
 public:
  ControlPins(const sim::Simulation& simulation, const config::Config& config);

  // As a board would wire them for this config. Absent pins have the levels that they are tied to.
  [[nodiscard]] const model::Pins& resting() const { return resting_; }

  void drive(const model::Pins& pins);

  // Gives new levels to the inputs that the config fixes.
  void scramble(Random& random) {
    for (std::uint32_t* pin : ignored_) *pin = random.word() & 1;
  }

  [[nodiscard]] bool has_i2c() const { return has_i2c_; }
  void drive_scl(bool level) { *scl_ = level ? 1 : 0; }
  void drive_sda(bool level);  // true lets go
  [[nodiscard]] bool sda() const { return *sda_level_ != 0; }

  // While true, the design must leave SDA as it is.
  void freeze_sda(bool frozen) { sda_frozen_ = frozen; }

  // Throws Mismatch unless the status outputs are as the model's. They must then stay so.
  void confirm(const model::Transmitter& chip);
  void allow_change() { steady_ = false; }
  [[nodiscard]] bool steady() const { return steady_; }

  // After each evaluation.
  void observe() {
    if (status() != status_) on_change();
  }

 private:
  [[nodiscard]] std::uint32_t status() const {
    return *sda_low_ | *tx_enable_ << 1 | *msen_ << 2 | *deskew_ << 3;
  }
  void on_change();
  void drive(const char* name, unsigned level);

  const sim::Simulation& simulation_;
  config::Control control_;
  std::uint32_t nowhere_ = 0;
  std::uint32_t* scl_;
  std::uint32_t* sda_;
  const std::uint32_t* sda_level_;
  const std::uint32_t* sda_low_;
  const std::uint32_t* tx_enable_;
  const std::uint32_t* msen_;
  const std::uint32_t* deskew_;
  bool has_i2c_;
  std::vector<std::uint32_t*> ignored_;
  model::Pins resting_;
  bool sda_released_ = true;
  bool sda_frozen_ = true;
  bool steady_ = false;
  std::uint32_t status_ = 0;
};

}  // namespace tfpgen::check::tx
