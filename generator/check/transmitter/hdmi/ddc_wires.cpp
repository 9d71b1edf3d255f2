#include "check/transmitter/hdmi/ddc_wires.hpp"

#include "check/mismatch.hpp"

namespace tfpgen::check::tx {

DdcWires::Wire::Wire(const sim::Simulation& simulation, const std::string& name)
    : pin_(simulation.pin(name)),
      level_(simulation.pin(name + "_level")),
      low_(simulation.pin(name + "_low")) {
  *pin_ = 1;
}

DdcWires::DdcWires(const sim::Simulation& simulation)
    : scl_(simulation, "monitor_scl"), sda_(simulation, "monitor_sda") {}

void DdcWires::drive() {
  scl_.drive(monitor_.stretch_ends_ns().has_value());
  sda_.drive(monitor_.pulls_sda_low());
}

void DdcWires::observe(sim::Time now) {
  drive();
  const std::pair levels{scl_.level(), sda_.level()};
  if (levels == levels_ && !monitor_.stretch_ends_ns()) return;
  levels_ = levels;
  moved_at_ = now;
  if (muted_) monitor_.forget_transfer();
  monitor_.see(now / sim::nanosecond, levels.first, levels.second);
  if (const auto& fault = monitor_.fault()) throw Mismatch("on the monitor's DDC, " + *fault);
}

}  // namespace tfpgen::check::tx
