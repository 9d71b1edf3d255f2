// The TFP420.
//
// A new chip is exact from its first blanking. With embedded syncs it first needs an SAV and a
// change of F between two EAVs; colour bars first need one whole DE pulse.
#pragma once

#include <cstdint>
#include <vector>

#include "model/tfp420/registers.hpp"
#include "model/tfp420/video_path.hpp"
#include "model/transmitter.hpp"

namespace tfpgen::model::tfp420 {

class Chip final : public Transmitter {
 public:
  // In its reset state, and never in the special mode.
  explicit Chip(const ChipSettings& settings, const Pins& pins = {});

  void set_pins(const Pins& pins) override;

  void i2c_start() override;
  bool i2c_address(int address, bool read) override;
  bool i2c_write(std::uint8_t byte) override;
  ReadByte i2c_read() override;
  void i2c_stop() override { phase_ = Phase::idle; }

  [[nodiscard]] bool tx_enable() const override { return registers_[vidout_ctrl] == 0; }
  [[nodiscard]] int deskew_code() const override { return video_controls().dk; }
  [[nodiscard]] int deskew_steps() const override { return deskew_code() - no_skew; }
  [[nodiscard]] int deskew_step_ps() const override { return 100; }
  [[nodiscard]] std::vector<Output> outputs() const override;

  Sent clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp = {}) override;
  [[nodiscard]] int lookahead() const override { return PixelPath::lookahead_clocks; }
  [[nodiscard]] std::uint64_t video_changes() const override { return video_changes_; }
  void unsettle() override { video_.unsettle(); }

  [[nodiscard]] const ChipSettings& settings() const override { return settings_; }
  [[nodiscard]] const Pins& pins() const override { return pins_; }
  [[nodiscard]] const VideoControls& video_controls() const override { return video_.controls(); }
  [[nodiscard]] int own_address() const override;
  [[nodiscard]] std::uint8_t pointer() const override { return pointer_; }
  [[nodiscard]] ReadByte peek(std::uint8_t sub_address) const override {
    return {registers_.read(sub_address, pins_)};
  }

 private:
  enum class Phase { idle, address, sub_address, writing, reading };

  void update_video();
  [[nodiscard]] unsigned sync_pins(bool hsync, bool vsync) const;  // as in Sent

  ChipSettings settings_;
  Pins pins_;
  Registers registers_;
  PixelPath video_;
  Phase phase_ = Phase::idle;
  std::uint8_t pointer_ = 0;
  std::uint64_t video_changes_ = 0;
};

}  // namespace tfpgen::model::tfp420
