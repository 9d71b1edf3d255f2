#pragma once

#include "check/random.hpp"
#include "sim/time.hpp"

namespace tfpgen::check {

// What an I2cMaster needs of a bench: two wires, and time.
class I2cBus {
 public:
  virtual ~I2cBus() = default;

  virtual void drive_scl(bool level) = 0;
  virtual void drive_sda(bool level) = 0;  // true lets go
  [[nodiscard]] virtual bool sda() const = 0;
  virtual void freeze_sda(bool frozen) = 0;  // while true, the design must leave SDA as it is
  virtual void run_for(sim::Time duration) = 0;
  virtual Random& random() = 0;
};

}  // namespace tfpgen::check
