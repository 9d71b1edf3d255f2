#include "model/tfp420/chip.hpp"

namespace tfpgen::model::tfp420 {

Chip::Chip(const ChipSettings& settings, const Pins& pins)
    : settings_(settings),
      pins_(pins),
      registers_(settings),
      video_(settings, registers_.video_controls()) {}

void Chip::set_pins(const Pins& pins) {
  if (!pins.isel) {
    registers_ = Registers(settings_);
    phase_ = Phase::idle;
    pointer_ = 0;
  } else if (pins_.isel) {
    registers_.note_events(pins_, pins);
  } else if (!pins_.int0) {
    registers_.write(f_control, special_mode);
  }
  pins_ = pins;
  update_video();
}

void Chip::update_video() {
  const VideoControls controls = registers_.video_controls();
  if (controls == video_.controls()) return;
  video_.change_controls(controls);
  ++video_changes_;
}

int Chip::own_address() const {
  return 0x20 + (settings_.address_from_pin ? static_cast<int>(pins_.a0) : settings_.address_strap);
}

void Chip::i2c_start() {
  if (pins_.isel) phase_ = Phase::address;
}

bool Chip::i2c_address(int address, bool read) {
  const bool ours = phase_ == Phase::address && address == own_address();
  const Phase addressed = read ? Phase::reading : Phase::sub_address;
  phase_ = ours ? addressed : Phase::idle;
  return ours;
}

bool Chip::i2c_write(std::uint8_t byte) {
  if (phase_ == Phase::sub_address) {
    pointer_ = byte;
    phase_ = Phase::writing;
    return true;
  }
  if (phase_ != Phase::writing) return false;
  registers_.write(pointer_++, byte);
  update_video();
  return true;
}

ReadByte Chip::i2c_read() { return phase_ == Phase::reading ? peek(pointer_++) : ReadByte{}; }

Sent Chip::clock(BusWord rise, BusWord fall, const HdcpInputs& /*hdcp*/) {
  Sent sent = video_.clock(rise, fall);
  sent.sync_pins = sync_pins(video_.hsync(), video_.vsync());
  return sent;
}

unsigned Chip::sync_pins(bool hsync, bool vsync) const {
  const bool hs = hsync && registers_.is_set(sync_ctrl0, hsen);
  const bool vs = vsync && registers_.is_set(sync_ctrl0, vsen);
  const bool sync = registers_.is_set(sync_ctrl0, hs_com) ? hs != vs : hs;
  const bool pin_45 =
      registers_.is_set(gp_ctrl, gio1_en) ? registers_.is_set(gp_ctrl, gp1_out) : sync;
  return (vs ? 2 : 0) | (pin_45 ? 1 : 0);
}

std::vector<Output> Chip::outputs() const {
  const unsigned interrupt = registers_.is_set(int_status, registers_[int_enable]) ? 1 : 0;
  const unsigned gpio = registers_[gp_ctrl];
  const unsigned still = sync_pins(false, false);
  const unsigned moving = (sync_pins(true, false) ^ still) | (sync_pins(false, true) ^ still);
  return {{"tx_enable", tx_enable() ? 1U : 0U},
          {"deskew", static_cast<unsigned>(deskew_code())},
          {"int0_low", interrupt},
          {"int1_low", interrupt},
          {"gpio_oe", (gpio >> 2 & 3) | ((gpio & gio1_en) != 0 ? 0 : 2)},
          {"gpio_out", (still & 1) << 1 | (gpio & gp0_out), ~((moving & 1) << 1)},
          {"vs", still >> 1, ~(moving >> 1)}};
}

}  // namespace tfpgen::model::tfp420
