// A chip's I2C target on the two wires, with a record of the traffic.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/i2c/script.hpp"
#include "model/transmitter.hpp"

namespace tfpgen::model {

// What passed between a START and a STOP. A read's bytes are those that came back.
struct I2cTraffic {
  std::vector<I2cMessage> messages;
  bool answered = true;  // every address was acknowledged

  bool operator==(const I2cTraffic&) const = default;
};

// As the i2cset, i2cget or i2ctransfer line that would make it.
std::string command_of(const I2cTraffic& traffic);

// What that command would print, a line for each read.
std::vector<std::string> reads_of(const I2cTraffic& traffic);

class I2cTarget {
 public:
  explicit I2cTarget(Transmitter& chip) : chip_(chip) {}

  // The wires' levels, whenever one changes. If both do, SDA changes while SCL is low. Returns the
  // traffic that a STOP has ended.
  std::optional<I2cTraffic> see(bool scl, bool sda);

  [[nodiscard]] bool pulls_sda_low() const { return pulls_; }

  // What has had no STOP yet.
  [[nodiscard]] const I2cTraffic& open_traffic() const { return traffic_; }

 private:
  enum class Phase { idle, address, writing, reading };

  void on_rise(bool sda);
  void on_fall();
  void take_byte();

  Transmitter& chip_;
  Phase phase_ = Phase::idle;
  bool scl_ = false;
  bool sda_ = false;
  bool pulls_ = false;
  int bits_ = 0;  // of this byte; the ninth is the acknowledge
  std::uint8_t byte_ = 0;
  std::uint8_t sending_ = 0;
  I2cTraffic traffic_;
};

}  // namespace tfpgen::model
