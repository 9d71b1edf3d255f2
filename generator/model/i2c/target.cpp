#include "model/i2c/target.hpp"

#include <utility>

#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

// A master that never sends a STOP is cut into pieces of this size.
constexpr std::size_t most_recorded = 256;

std::string bytes_text(const std::vector<std::uint8_t>& bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes) text += " " + lower_hex(byte, 2);
  return text;
}

}  // namespace

std::string command_of(const I2cTraffic& traffic) {
  const auto& messages = traffic.messages;
  const I2cMessage& first = messages.front();
  const I2cMessage& last = messages.back();
  const std::string target = " -y 0 " + lower_hex(first.address, 2) + bytes_text(first.bytes);
  if (messages.size() == 1 && !first.read && first.bytes.size() == 2) return "i2cset" + target;
  if (messages.size() == 2 && !first.read && first.bytes.size() == 1 && last.read &&
      last.address == first.address && last.bytes.size() == 1)
    return "i2cget" + target;
  std::string text = "i2ctransfer -y 0";
  for (const I2cMessage& message : messages) {
    text += (message.read ? " r" : " w") + std::to_string(message.bytes.size()) + "@" +
            lower_hex(message.address, 2) + (message.read ? "" : bytes_text(message.bytes));
  }
  return text;
}

std::vector<std::string> reads_of(const I2cTraffic& traffic) {
  std::vector<std::string> lines;
  for (const I2cMessage& message : traffic.messages) {
    if (message.read && !message.bytes.empty())
      lines.push_back(bytes_text(message.bytes).substr(1));
  }
  return lines;
}

std::optional<I2cTraffic> I2cTarget::see(bool scl, bool sda) {
  const bool was_scl = std::exchange(scl_, scl);
  const bool was_sda = std::exchange(sda_, sda);
  if (scl != was_scl && phase_ != Phase::idle) scl ? on_rise(sda) : on_fall();
  if (!scl || !was_scl || sda == was_sda) return std::nullopt;
  pulls_ = false;
  bits_ = 0;
  phase_ = sda ? Phase::idle : Phase::address;
  sda ? chip_.i2c_stop() : chip_.i2c_start();
  if (traffic_.messages.size() < (sda ? 1 : most_recorded)) return std::nullopt;
  return std::exchange(traffic_, {});
}

void I2cTarget::on_rise(bool sda) {
  if (++bits_ <= 8) {
    byte_ = static_cast<std::uint8_t>(byte_ << 1 | (sda ? 1 : 0));
  } else if (phase_ == Phase::reading && sda && !pulls_) {
    phase_ = Phase::idle;  // the master wants no more
  }
}

void I2cTarget::on_fall() {
  if (bits_ == 8) return take_byte();
  if (bits_ == 9) {
    bits_ = 0;
    if (phase_ == Phase::reading) sending_ = chip_.i2c_read().value;
  }
  pulls_ = phase_ == Phase::reading && (sending_ >> (7 - bits_) & 1) == 0;
}

void I2cTarget::take_byte() {
  if (phase_ == Phase::address) {
    const I2cMessage message{.address = byte_ >> 1, .read = (byte_ & 1) != 0};
    traffic_.messages.push_back(message);
    pulls_ = chip_.i2c_address(message.address, message.read);
    traffic_.answered = traffic_.answered && pulls_;
    phase_ = message.read ? Phase::reading : Phase::writing;
    return;
  }
  auto& bytes = traffic_.messages.back().bytes;
  if (bytes.size() < most_recorded) bytes.push_back(byte_);
  pulls_ = phase_ == Phase::writing && chip_.i2c_write(byte_);
}

}  // namespace tfpgen::model
