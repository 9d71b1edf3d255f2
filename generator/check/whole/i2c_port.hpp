#pragma once

#include <string>
#include <vector>

#include "check/transmitter/script.hpp"
#include "model/i2c/target.hpp"
#include "sim/time.hpp"

namespace tfpgen::check::whole {

// The chip's end of a whole top's I2C bus, and the lines that tell of its traffic.
class I2cPort {
 public:
  explicit I2cPort(model::Transmitter& chip) : chip_(chip), target_(chip) {}

  // At every change of a wire. Returns whether the chip now pulls SDA low.
  bool see(sim::Time now, bool scl, bool sda);

  // In place of a master in the design, with no time passing.
  void play(const tx::Script& script);

  [[nodiscard]] const model::I2cBusName& bus() const { return bus_; }

  // Each command and what it read. Call it once, at the end.
  std::vector<std::string> finish();

  // Lines for a mismatch, on what went unanswered.
  [[nodiscard]] std::string notes() const;

  // What the master does against the bus's rules, each with a way forward.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> oddities() const;

 private:
  void record(const model::I2cTraffic& traffic);

  model::Transmitter& chip_;
  model::I2cTarget target_;
  model::I2cBusName bus_;
  bool scl_ = false;
  bool has_wires_ = false;
  bool fights_ = false;
  sim::Time last_rise_ = 0;
  sim::Time shortest_period_ = sim::never;
  model::I2cTraffic last_;
  int commands_ = 0;
  int left_out_ = 0;
  std::vector<std::string> lines_;
  std::vector<std::string> unanswered_;
};

}  // namespace tfpgen::check::whole
