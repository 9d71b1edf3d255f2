#include "model/tfp420/registers.hpp"

namespace tfpgen::model::tfp420 {
namespace {

constexpr std::uint8_t writable_bits(std::uint8_t sub_address) {
  switch (sub_address) {
    case f_control:
      return 0xEF;
    case clk_ctrl:
      return 0x1F;
    case vidout_ctrl:
      return 0x0F;
    case sync_ctrl0:
      return 0xFF;
    case int_enable:
      return 0x03;
    case gp_ctrl:
      return 0x8F;
    default:
      return 0;
  }
}

std::uint8_t connections(const Pins& pins) {
  return (pins.edge_htplg ? 2 : 0) | (pins.rsen ? 1 : 0);
}

}  // namespace

Registers::Registers(const ChipSettings& settings) {
  const std::uint16_t device = settings.device_id.value_or(0x6422);
  bytes_ = {0x4C, 0x01, static_cast<std::uint8_t>(device), static_cast<std::uint8_t>(device >> 8),
            0x01};
  write(clk_ctrl, no_skew << 1);
  write(sync_ctrl0, tvsen | thsen);
  write(gp_ctrl, gio1_en);
  if (!settings.start_enabled) return;
  write(f_control, settings.format.code | (settings.format.limited ? rgbf : 0));
  write(clk_ctrl, (no_skew + settings.deskew.value_or(0)) << 1);
}

void Registers::write(std::uint8_t sub_address, std::uint8_t value) {
  std::uint8_t& byte = bytes_[sub_address];
  const std::uint8_t writable = writable_bits(sub_address);
  byte = sub_address == int_status ? byte & ~value : (byte & ~writable) | (value & writable);
}

std::uint8_t Registers::read(std::uint8_t sub_address, const Pins& pins) const {
  if (sub_address == con_status) return connections(pins);
  return bytes_[sub_address] | (sub_address == gp_ctrl ? (pins.gpio_in & 3) << 4 : 0);
}

void Registers::note_events(const Pins& before, const Pins& after) {
  bytes_[int_status] |= connections(before) ^ connections(after);
}

VideoControls Registers::video_controls() const {
  return {.bus_width = 12,
          .edge = Edge::rising,
          .dk = bytes_[clk_ctrl] >> 1,
          .hsync_enabled = is_set(sync_ctrl0, thsen),
          .vsync_enabled = is_set(sync_ctrl0, tvsen),
          .format = {bytes_[f_control] & fmt_field, is_set(f_control, rgbf)},
          .colour_bars = is_set(f_control, cbar)};
}

}  // namespace tfpgen::model::tfp420
