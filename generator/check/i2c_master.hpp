#pragma once

#include <cstdint>

#include "check/i2c_bus.hpp"

namespace tfpgen::check {

// An I2C controller at the level of the two wires, with the shortest times that the specification
// allows at its rate.
class I2cMaster {
 public:
  enum class Rate { khz_100, khz_400 };

  explicit I2cMaster(I2cBus& bus) : bus_(bus) {}

  void set_rate(Rate rate) { rate_ = rate; }

  // From now on it varies the clock's duty and the data's hold time, and adds 50 ns spikes.
  // `sampling` is the period of the target's clock.
  void be_rough(sim::Time sampling);
  void be_smooth() { rough_ = rings_ = false; }

  void start();  // repeated, if there was no STOP
  void stop();

  // The top `count` bits of `byte`, which the target must leave alone.
  void send_bits(std::uint8_t byte, int count = 8);
  bool receive_ack() { return !clock_bit(true); }

  std::uint8_t receive_byte();
  void send_ack(bool ack) { send_bits(ack ? 0x00 : 0xFF, 1); }

 private:
  using Drive = void (I2cBus::*)(bool);

  struct Times {
    sim::Time low;
    sim::Time high;
    sim::Time setup;  // of data
  };

  [[nodiscard]] Times shortest() const;
  bool clock_bit(bool level);
  void raise_scl(bool sda, sim::Time low);
  void lower_scl(bool sda);
  void spike(Drive drive, bool level);  // on a wire that rests at `level`
  sim::Time ring(Drive drive, bool level);

  I2cBus& bus_;
  Rate rate_ = Rate::khz_400;
  bool rough_ = false;
  bool rings_ = false;
  bool busy_ = false;
};

}  // namespace tfpgen::check
