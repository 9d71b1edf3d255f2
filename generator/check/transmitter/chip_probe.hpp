#pragma once

#include <memory>
#include <optional>
#include <string>

#include "check/bus_latch.hpp"
#include "check/clock_watch.hpp"
#include "check/transmitter/driver.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// The model of a board's real transmitter on the design's pins, and the symbols that it sends. A
// clock that is not the planned one, or data that breaks the chip's setup or hold, throws Mismatch.
class ChipProbe {
 public:
  ChipProbe(const sim::Simulation& simulation, const plan::Design& design);

  // While the clocks are disturbed the pins mean nothing.
  void mute(bool muted);

  // After each evaluation, until it gives nothing.
  std::optional<model::Symbols> next(sim::Time now);

  [[nodiscard]] double pixel_hertz() const;
  [[nodiscard]] std::string why_no_symbols(sim::Time now) const;

 private:
  [[nodiscard]] model::BusWord bus() const;
  void on_rise(sim::Time now);
  void require_margins() const;

  const plan::Design& design_;
  const config::RealChip& wiring_;
  const std::uint32_t* clock_pin_;
  const std::uint32_t* data_;
  const std::uint32_t* de_;
  const std::uint32_t* hsync_;
  const std::uint32_t* vsync_;
  std::unique_ptr<Driver> driver_;
  BusLatch latch_;
  ClockWatch clock_;
  model::BusWord seen_ = 0;
  model::BusWord at_rise_ = 0;
  std::uint32_t clock_level_ = 0;
  bool muted_ = true;
};

}  // namespace tfpgen::check::tx
