#pragma once

#include "model/fixtures.hpp"
#include "model/tfp410/chip.hpp"

namespace tfpgen::model::test {

using tfp410::Chip;

inline void write(Chip& chip, std::uint8_t sub_address, const Bytes& data) {
  chip.i2c_start();
  chip.i2c_address(chip.own_address(), false);
  chip.i2c_write(sub_address);
  for (const std::uint8_t byte : data) chip.i2c_write(byte);
  chip.i2c_stop();
}

inline Bytes read(Chip& chip, std::uint8_t sub_address, int count = 1) {
  write(chip, sub_address, {});
  chip.i2c_start();
  chip.i2c_address(chip.own_address(), true);
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = chip.i2c_read().value;
  chip.i2c_stop();
  return bytes;
}

// One clock of a host that holds the bus over both edges.
inline Sent present(Chip& chip, const Video& video, const HdcpInputs& hdcp = {}) {
  return chip.clock(to_bus(video), to_bus(video), hdcp);
}

}  // namespace tfpgen::model::test
