#pragma once

#include "model/i2c/ddc_monitor.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// A monitor on the design's DDC pins. What it must not be sent throws Mismatch.
class DdcWires {
 public:
  explicit DdcWires(const sim::Simulation& simulation);

  model::DdcMonitor& monitor() { return monitor_; }
  [[nodiscard]] sim::Time moved_at() const { return moved_at_; }

  // While the clocks are disturbed the wires mean nothing.
  void mute(bool muted) { muted_ = muted; }

  void observe(sim::Time now);  // after each evaluation

 private:
  // A top has the open-drain pin itself. Other modules have its level in, and a pull out.
  class Wire {
   public:
    Wire(const sim::Simulation& simulation, const std::string& name);
    [[nodiscard]] bool level() const { return level_ != nullptr ? *level_ != 0 : *pin_ != 0; }
    void drive(bool low) const { *pin_ = low || (low_ != nullptr && *low_ != 0) ? 0 : 1; }

   private:
    std::uint32_t* pin_;
    const std::uint32_t* level_;
    const std::uint32_t* low_;
  };

  void drive();

  model::DdcMonitor monitor_;
  Wire scl_;
  Wire sda_;
  std::pair<bool, bool> levels_{true, true};
  sim::Time moved_at_ = 0;
  bool muted_ = true;
};

}  // namespace tfpgen::check::tx
