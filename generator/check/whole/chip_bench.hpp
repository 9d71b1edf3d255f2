#pragma once

#include <memory>

#include "check/bus_latch.hpp"
#include "check/clock_watch.hpp"
#include "check/transmitter/driver.hpp"
#include "check/whole/bench.hpp"
#include "check/whole/half_order.hpp"
#include "check/whole/i2c_port.hpp"

namespace tfpgen::check::whole {

// The model of the config's part on a top's wires, and a monitor behind it.
class ChipBench final : public Bench {
 public:
  ChipBench(const Setup& setup, Outcome& outcome, const tx::Script* script);

  void evaluate();

 private:
  // A pin that is not wired reads `level`.
  const std::uint32_t* wire(const char* name, bool level) const;
  [[nodiscard]] model::Pins slow_pins() const;
  void on_slow_wires();
  void follow_chip();
  void on_sample(const BusLatch::Sample& sample);

  std::string judge(const std::optional<config::Mode>& shown) override;
  void on_first_frame() override;
  [[nodiscard]] std::vector<model::Reason> reasons() const;
  [[nodiscard]] std::optional<model::Timing> host_timing() const;
  [[nodiscard]] std::string why_dark() const;
  [[nodiscard]] std::string other_edge() const;
  void warn_of_margins();
  [[nodiscard]] bool pairs_wrong_halves() const;
  void warn_of_halves();

  const config::Config& config_;
  const std::uint32_t* idck_;
  const std::uint32_t* data_;
  const std::uint32_t* de_;
  const std::uint32_t* hsync_;
  const std::uint32_t* vsync_;
  const std::uint32_t* scl_;
  const std::uint32_t* sda_;
  const std::uint32_t* isel_;
  std::uint32_t* sda_low_;  // null without I2C wires

  std::unique_ptr<tx::Driver> driver_;
  model::Transmitter& chip_;
  I2cPort i2c_;
  BusLatch latch_;
  ClockWatch clock_;
  HalfOrder halves_;
  model::SignalMeter host_signals_;
  model::TimingMeter host_meter_{model::VsyncPhase::any};

  model::BusWord bus_ = 0;
  unsigned clock_level_ = 0;
  unsigned slow_levels_ = ~0U;
  model::BusWord previous_sample_ = 0;
  bool sends_ = false;
  bool takes_rising_ = true;
  std::uint64_t video_changes_ = ~std::uint64_t{0};
  sim::Time changed_at_ = 0;
};

}  // namespace tfpgen::check::whole
