// The TFP410 and its relatives.
//
// A new chip is exact in blanking from its third clock, or with the DE generator from its first
// VSYNC. A change can leave hardware and model at different HDCP masks, so restart the masks at
// each frame_start; and hold `encrypt` steady around VSYNC transitions for longer than the latency.
#pragma once

#include <cstdint>
#include <memory>

#include "model/transmitter.hpp"

namespace tfpgen::model::tfp410 {

class Chip final : public Transmitter {
 public:
  // In its reset state. Throws std::invalid_argument for an unknown part.
  explicit Chip(const ChipSettings& settings, const Pins& pins = {});
  Chip(const Chip& other);
  Chip& operator=(const Chip& other);
  ~Chip() override;

  void set_pins(const Pins& pins) override;

  // As at power-up, for a reset from outside the chip.
  void reset();

  void i2c_start() override;
  bool i2c_address(int address, bool read) override;
  bool i2c_write(std::uint8_t byte) override;
  ReadByte i2c_read() override;
  void i2c_stop() override;

  [[nodiscard]] bool tx_enable() const override;
  [[nodiscard]] bool msen() const;
  [[nodiscard]] int deskew_code() const override;
  [[nodiscard]] int deskew_steps() const override;
  [[nodiscard]] int deskew_step_ps() const override { return 350; }
  [[nodiscard]] std::vector<Output> outputs() const override;

  // With 12 wires and the falling edge, the pixel is the last call's `fall` and this one's `rise`.
  Sent clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp = {}) override;

  [[nodiscard]] std::uint64_t video_changes() const override;  // PD and TDIS do not count

  // Whether disparity, the DE generator and the HDCP state are all independent of when the last
  // change landed. Until the next change, every pixel is then exact, and so are the HDCP strobes,
  // unless a line of an encrypted frame runs across a VSYNC transition.
  [[nodiscard]] bool video_settled() const;

  // Whether H_RES and V_RES are, too. Takes up to two leading edges of VSYNC.
  [[nodiscard]] bool resolution_settled() const;

  void unsettle() override;

  [[nodiscard]] const ChipSettings& settings() const override;
  [[nodiscard]] const Pins& pins() const override;
  [[nodiscard]] const VideoControls& video_controls() const override;
  [[nodiscard]] bool registers_decide() const;  // as opposed to straps or pins
  [[nodiscard]] int own_address() const override;
  [[nodiscard]] std::uint8_t pointer() const override;
  [[nodiscard]] ReadByte peek(std::uint8_t sub_address) const override;
  [[nodiscard]] int disparity(int lane) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tfpgen::model::tfp410
