// A reference transmitter, at transaction level and with no pipeline.
//
// Hardware needs some clocks to carry a write or a pin into the pixel domain. To stay exact:
//  1. Tell the model of the write or pin change when it happens, and call clock() on every pixel.
//  2. If video_changes() went up, forgive the pixels that were inside the hardware's pipeline.
//  3. From there on compare just the pixels marked Sent::exact, and just ReadByte::mask of a read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/chip_types.hpp"

namespace tfpgen::model {

// A slow output, under its port's name.
struct Output {
  const char* name;
  unsigned level = 0;
  unsigned mask = ~0U;  // the bits that do not move with the video
};

class Transmitter {
 public:
  virtual ~Transmitter() = default;

  // ISEL or RST low resets the registers and the I2C target.
  virtual void set_pins(const Pins& pins) = 0;

  // The I2C target. A repeated START is i2c_start() again; a byte cut short is simply not given.
  virtual void i2c_start() = 0;
  virtual bool i2c_address(int address, bool read) = 0;  // 7 bits; true is ACK
  virtual bool i2c_write(std::uint8_t byte) = 0;         // the sub-address, then data; true is ACK
  virtual ReadByte i2c_read() = 0;                       // FF unless addressed for reading
  virtual void i2c_stop() = 0;

  [[nodiscard]] virtual bool tx_enable() const = 0;
  [[nodiscard]] virtual int deskew_code() const = 0;
  [[nodiscard]] virtual int deskew_steps() const = 0;  // from the code for no shift
  [[nodiscard]] virtual int deskew_step_ps() const = 0;
  [[nodiscard]] virtual std::vector<Output> outputs() const = 0;

  // One period of the clock: the bus at its rising edge and at the falling edge after that.
  // Symbols keep running while tx_enable() is low.
  virtual Sent clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp = {}) = 0;

  // How many calls of clock() pass before a word's own symbols come back.
  [[nodiscard]] virtual int lookahead() const { return 0; }

  // How many writes, pin changes and resets have altered video_controls().
  [[nodiscard]] virtual std::uint64_t video_changes() const = 0;

  // The hardware may have seen other pixels than the model (its clock stopped, its PLL relocked,
  // its inputs were skewed): trust no video state until it has been established again.
  virtual void unsettle() = 0;

  // For looking on; none of these changes anything.
  [[nodiscard]] virtual const ChipSettings& settings() const = 0;
  [[nodiscard]] virtual const Pins& pins() const = 0;
  [[nodiscard]] virtual const VideoControls& video_controls() const = 0;
  [[nodiscard]] virtual int own_address() const = 0;
  [[nodiscard]] virtual std::uint8_t pointer() const = 0;  // the sub-address of the next data byte
  [[nodiscard]] virtual ReadByte peek(std::uint8_t sub_address) const = 0;
};

}  // namespace tfpgen::model
