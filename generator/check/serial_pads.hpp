#pragma once

#include <string>

#include "check/serial_probe.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check {

// Reads a simulated design's serial pads for a SerialProbe. A port that is not there reads 0.
class SerialPads {
 public:
  SerialPads(const sim::Simulation& simulation, const std::string& plus, const std::string& minus)
      : plus_(or_zero(simulation.pin(plus))),
        plus_floats_(or_zero(simulation.pin(plus + "_floats"))),
        minus_(or_zero(simulation.pin(minus))),
        minus_floats_(or_zero(simulation.pin(minus + "_floats"))) {}

  [[nodiscard]] bool has_minus() const { return minus_ != &zero; }
  [[nodiscard]] PadLevels levels() const {
    return {*plus_, *plus_floats_, *minus_, *minus_floats_};
  }

 private:
  static constexpr std::uint32_t zero = 0;
  static const std::uint32_t* or_zero(const std::uint32_t* pin) {
    return pin != nullptr ? pin : &zero;
  }

  const std::uint32_t* plus_;
  const std::uint32_t* plus_floats_;
  const std::uint32_t* minus_;
  const std::uint32_t* minus_floats_;
};

}  // namespace tfpgen::check
