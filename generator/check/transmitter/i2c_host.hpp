#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "check/i2c_master.hpp"
#include "check/transmitter/bench.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check::tx {

using Bytes = std::vector<std::uint8_t>;

inline std::uint8_t as_byte(int value) { return static_cast<std::uint8_t>(value); }

// Gives each transaction to the design and to the model, and compares acknowledges, the bytes read
// and the status pins.
class I2cHost final : private I2cBus {
 public:
  explicit I2cHost(Bench& bench) : bench_(bench), master_(*this) {}
  I2cHost(const I2cHost&) = delete;
  I2cHost& operator=(const I2cHost&) = delete;

  // From START to STOP. The bytes read, or nothing if an address was not acknowledged.
  std::optional<Bytes> transfer(const std::vector<model::I2cMessage>& messages);

  // At the chip's own address.
  void write(std::uint8_t sub_address, const Bytes& bytes);
  Bytes read(std::uint8_t sub_address, int count);

  // The same, with the bus held after the first byte while `pause` runs.
  Bytes read_with_pause(std::uint8_t sub_address, int count, const std::function<void()>& pause);

  // Sends `whole` bytes of a write and some bits of the next. Without a STOP, the next transfer
  // starts in the middle of that byte.
  void break_off(const Bytes& bytes, std::size_t whole, int bits, bool stop);

  I2cMaster& master() { return master_; }
  [[nodiscard]] int bytes_moved() const { return bytes_moved_; }

  [[nodiscard]] Bench& bench() const { return bench_; }

 private:
  void drive_scl(bool level) override { bench_.control().drive_scl(level); }
  void drive_sda(bool level) override { bench_.control().drive_sda(level); }
  [[nodiscard]] bool sda() const override { return bench_.control().sda(); }
  void freeze_sda(bool frozen) override { bench_.control().freeze_sda(frozen); }
  void run_for(sim::Time duration) override { bench_.run_for(duration); }
  Random& random() override { return bench_.random(); }

  bool address(int address, bool read);
  void send(std::uint8_t byte);
  std::uint8_t receive(bool last);
  void stop();

  Bench& bench_;
  I2cMaster master_;
  int bytes_moved_ = 0;
};

}  // namespace tfpgen::check::tx
