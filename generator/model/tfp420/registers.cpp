#include "model/tfp420/registers.hpp"

namespace tfpgen::model::tfp420 {
namespace {

constexpr std::uint8_t writable_bits(std::uint8_t sub_address) {
  switch (sub_address) {
    case kFControl:
      return 0xEF;
    case kClkCtrl:
      return 0x1F;
    case kVidoutCtrl:
      return 0x0F;
    case kSyncCtrl0:
      return 0xFF;
    case kIntEnable:
      return 0x03;
    case kGpCtrl:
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
  write(kClkCtrl, kNoSkew << 1);
  write(kSyncCtrl0, kTvsen | kThsen);
  write(kGpCtrl, kGio1En);
  if (!settings.start_enabled) return;
  write(kFControl, settings.format.code | (settings.format.limited ? kRgbf : 0));
  write(kClkCtrl, (kNoSkew + settings.deskew.value_or(0)) << 1);
}

void Registers::write(std::uint8_t sub_address, std::uint8_t value) {
  std::uint8_t& byte = bytes_[sub_address];
  const std::uint8_t writable = writable_bits(sub_address);
  byte = sub_address == kIntStatus ? byte & ~value : (byte & ~writable) | (value & writable);
}

std::uint8_t Registers::read(std::uint8_t sub_address, const Pins& pins) const {
  if (sub_address == kConStatus) return connections(pins);
  return bytes_[sub_address] | (sub_address == kGpCtrl ? (pins.gpio_in & 3) << 4 : 0);
}

void Registers::note_events(const Pins& before, const Pins& after) {
  bytes_[kIntStatus] |= connections(before) ^ connections(after);
}

VideoControls Registers::video_controls() const {
  return {.bus_width = 12,
          .edge = Edge::rising,
          .dk = bytes_[kClkCtrl] >> 1,
          .hsync_enabled = is_set(kSyncCtrl0, kThsen),
          .vsync_enabled = is_set(kSyncCtrl0, kTvsen),
          .format = {bytes_[kFControl] & kFmt, is_set(kFControl, kRgbf)},
          .colour_bars = is_set(kFControl, kCbar)};
}

}  // namespace tfpgen::model::tfp420
