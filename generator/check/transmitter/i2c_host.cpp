#include "check/transmitter/i2c_host.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"

namespace tfpgen::check::tx {

std::optional<Bytes> I2cHost::transfer(const std::vector<model::I2cMessage>& messages) {
  Bytes read;
  for (const auto& message : messages) {
    if (!address(message.address, message.read)) {
      stop();
      return std::nullopt;
    }
    for (const std::uint8_t byte : message.bytes) send(byte);
    for (int left = message.read_length; left > 0; --left) read.push_back(receive(left == 1));
  }
  stop();
  return read;
}

void I2cHost::write(std::uint8_t sub_address, const Bytes& bytes) {
  model::I2cMessage message{bench_.chip().own_address(), false, {sub_address}};
  for (const std::uint8_t byte : bytes) message.bytes.push_back(byte);
  transfer({message});
}

Bytes I2cHost::read(std::uint8_t sub_address, int count) {
  const int chip = bench_.chip().own_address();
  return transfer({{chip, false, {sub_address}}, {chip, true, {}, count}}).value_or(Bytes{});
}

Bytes I2cHost::read_with_pause(std::uint8_t sub_address, int count,
                               const std::function<void()>& pause) {
  write(sub_address, {});
  address(bench_.chip().own_address(), true);
  Bytes bytes{receive(false)};
  pause();
  for (int left = count - 1; left > 0; --left) bytes.push_back(receive(left == 1));
  stop();
  return bytes;
}

void I2cHost::break_off(const Bytes& bytes, std::size_t whole, int bits, bool with_stop) {
  address(bench_.chip().own_address(), false);
  for (std::size_t index = 0; index < whole; ++index) send(bytes.at(index));
  master_.send_bits(bytes.at(whole), bits);
  if (with_stop) stop();
}

bool I2cHost::address(int address, bool read) {
  master_.start();
  bench_.chip().i2c_start();
  master_.send_bits(static_cast<std::uint8_t>(address << 1 | (read ? 1 : 0)));
  const bool wanted = bench_.chip().i2c_address(address, read);
  ++bytes_moved_;
  if (master_.receive_ack() == wanted) return wanted;
  throw Mismatch(fmt::format("the design {} I2C address 0x{:02X}; the chip is at 0x{:02X}",
                             wanted ? "does not acknowledge" : "acknowledges", address,
                             bench_.chip().own_address()));
}

void I2cHost::send(std::uint8_t byte) {
  const std::uint8_t sub_address = bench_.chip().pointer();
  // A target may take the byte as soon as its last bit is on the wire.
  master_.send_bits(byte, 7);
  bench_.begin_change();
  master_.send_bits(static_cast<std::uint8_t>(byte << 7), 1);
  const bool wanted = bench_.chip().i2c_write(byte);
  bench_.model_changed();
  ++bytes_moved_;
  if (master_.receive_ack() != wanted) {
    throw Mismatch(
        fmt::format("the design {} the byte 0x{:02X}, written with the pointer at 0x{:02X}",
                    wanted ? "does not acknowledge" : "acknowledges", byte, sub_address));
  }
  bench_.confirm_status();
}

std::uint8_t I2cHost::receive(bool last) {
  const std::uint8_t sub_address = bench_.chip().pointer();
  model::ReadByte wanted = bench_.chip().i2c_read();
  if (bench_.driver().shows_data_pins(sub_address) && !bench_.video_host().holds_data())
    wanted.mask = 0;
  const std::uint8_t byte = master_.receive_byte();
  master_.send_ack(!last);
  ++bytes_moved_;
  if (((byte ^ wanted.value) & wanted.mask) == 0) return byte;
  throw Mismatch(fmt::format("register 0x{:02X} reads 0x{:02X} where the chip gives 0x{:02X}",
                             sub_address, byte, wanted.value));
}

void I2cHost::stop() {
  master_.stop();
  bench_.chip().i2c_stop();
}

}  // namespace tfpgen::check::tx
