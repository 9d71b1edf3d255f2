// The reference transmitter, at transaction level and with no latency.
//
// Hardware needs some clocks to carry a write or a pin into the pixel domain. To stay exact:
//  1. Tell the model of the write or pin change when it happens, and call clock() on every pixel.
//  2. If video_changes() went up, forgive the pixels that were inside the hardware's pipeline.
//  3. From there on compare just the pixels marked Sent::exact, and just ReadByte::mask of a read.
// A new chip is exact in blanking from its third clock, or with the DE generator from its first
// VSYNC. A change can leave hardware and model at different HDCP masks, so restart the masks at
// each frame_start; and hold `encrypt` steady around VSYNC transitions for longer than the latency.
#pragma once

#include <cstdint>
#include <memory>

#include "model/chip_types.hpp"

namespace tfpgen::model {

class Chip {
 public:
  // In its reset state. Throws std::invalid_argument for an unknown part.
  explicit Chip(const ChipSettings& settings, const Pins& pins = {});
  Chip(const Chip& other);
  Chip& operator=(const Chip& other);
  ~Chip();

  // ISEL low resets the registers and the I2C target.
  void set_pins(const Pins& pins);

  // As at power-up, for a reset from outside the chip.
  void reset();

  // The I2C target. A repeated START is i2c_start() again; a byte cut short is simply not given.
  void i2c_start();
  bool i2c_address(int address, bool read);  // 7 bits; true is ACK
  bool i2c_write(std::uint8_t byte);         // the sub-address, then data; true is ACK
  ReadByte i2c_read();                       // FF unless addressed for reading
  void i2c_stop();

  [[nodiscard]] bool tx_enable() const;
  [[nodiscard]] bool msen() const;
  [[nodiscard]] int deskew_code() const;  // DK in effect; 4 is no shift

  // One period of IDCK: the bus at its rising edge and at the falling edge after that. With 12
  // wires and the falling edge, the pixel is the previous call's `fall` and this call's `rise`.
  // Symbols keep running while tx_enable() is low.
  Sent clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp = {});

  // How many writes, pin changes and resets have altered video_controls(). PD and TDIS do not.
  [[nodiscard]] std::uint64_t video_changes() const;

  // Whether disparity, the DE generator and the HDCP state are all independent of when the last
  // change landed. Until the next change, every pixel is then exact, and so are the HDCP strobes,
  // unless a line of an encrypted frame runs across a VSYNC transition.
  [[nodiscard]] bool video_settled() const;

  // Whether H_RES and V_RES are, too. Takes up to two leading edges of VSYNC.
  [[nodiscard]] bool resolution_settled() const;

  // The hardware may have seen other pixels than the model (its clock stopped, its PLL relocked,
  // its inputs were skewed): trust no video state until it has been established again.
  void unsettle();

  // For looking on; none of these changes anything.
  [[nodiscard]] const ChipSettings& settings() const;
  [[nodiscard]] const Pins& pins() const;
  [[nodiscard]] const VideoControls& video_controls() const;
  [[nodiscard]] bool registers_decide() const;  // as opposed to straps or pins
  [[nodiscard]] int own_address() const;
  [[nodiscard]] std::uint8_t pointer() const;  // the sub-address of the next data byte
  [[nodiscard]] ReadByte peek(std::uint8_t sub_address) const;
  [[nodiscard]] int disparity(int lane) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tfpgen::model
