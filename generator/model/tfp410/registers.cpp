#include "model/tfp410/registers.hpp"

#include <stdexcept>
#include <string>

namespace tfpgen::model::tfp410 {
namespace {

constexpr std::array<Part, 4> parts = {{
    {.name = "tfp410", .vendor_id = 0x014C, .device_id = 0x0410, .panelbus = true, .errata = true},
    {.name = "tfp510",
     .vendor_id = 0x014C,
     .device_id = 0x0510,
     .panelbus = true,
     .hdcp_pins = true},
    {.name = "tfp513",
     .vendor_id = 0x014C,
     .device_id = 0x0510,
     .panelbus = true,
     .hdcp_pins = true},
    {.name = "sii164", .vendor_id = 0x0001, .device_id = 0x0006},
}};

std::uint8_t low_byte(int value) { return value & 0xFF; }
std::uint8_t high_byte(int value) { return value >> 8 & 0xFF; }

std::uint8_t ctl_1_mode_at_reset(const Part& part, const ChipSettings& settings) {
  unsigned value = part.panelbus ? 0xBE : 0x3E;
  if (settings.start_enabled) {
    value |= reg::pd;
    if (settings.bus_width == 12) value &= ~reg::bsel;
    if (settings.edge == Edge::falling) value &= ~reg::edge;
  } else if (settings.as_printed && part.errata) {
    value |= reg::tdis;
  }
  return value;
}

}  // namespace

const Part& find_part(std::string_view name) {
  for (const Part& part : parts) {
    if (part.name == name) return part;
  }
  throw std::invalid_argument("the reference model has no part named " + std::string(name));
}

DeWindow de_window_for(const Timing& timing) {
  return {.enabled = true,
          .hsync_positive = timing.horizontal.sync_positive,
          .vsync_positive = timing.vertical.sync_positive,
          .delay = timing.horizontal.active_start(),
          .count = timing.horizontal.active,
          .top = timing.vertical.active_start(),
          .lines = timing.vertical.active};
}

std::vector<RegisterWrite> de_window_writes(const DeWindow& window) {
  const std::uint8_t control =
      (window.enabled ? reg::de_gen : 0) | (window.vsync_positive ? reg::vs_pol : 0) |
      (window.hsync_positive ? reg::hs_pol : 0) | (high_byte(window.delay) & 1);
  return {{reg::de_dly, low_byte(window.delay)},
          {reg::de_top, low_byte(window.top)},
          {reg::de_cnt, low_byte(window.count)},
          {reg::de_cnt + 1, high_byte(window.count)},
          {reg::de_lin, low_byte(window.lines)},
          {reg::de_lin + 1, high_byte(window.lines)},
          {reg::de_ctl, control}};
}

RegisterFile::RegisterFile(const ChipSettings& settings) : part_(&find_part(settings.part)) {
  const int device_id = settings.device_id.value_or(part_->device_id);
  values_ = {low_byte(part_->vendor_id), high_byte(part_->vendor_id), low_byte(device_id),
             high_byte(device_id)};
  values_[reg::ctl1_mode] = ctl_1_mode_at_reset(*part_, settings);
  values_[reg::ctl3_mode] = 0x80;
  if (settings.start_enabled && settings.deskew) {
    values_[reg::ctl3_mode] = (4 + *settings.deskew) << 5 | 0x10;  // DK and DKEN
  }
  if (!part_->panelbus) {
    undefined_.set(0x0C).set(0x0D).set(0x0E);
    return;
  }
  values_[0x06] = 0x14;
  values_[0x07] = 0x64;
  values_[0x0C] = 0xA9;
  values_[0x0D] = 0xD0;
  values_[0x0E] = 0x97;
  if (!settings.de_generator) return;
  for (const auto& [address, value] : de_window_writes(de_window_for(*settings.de_generator))) {
    values_[address] = value;
  }
}

std::uint8_t RegisterFile::writable_bits(std::uint8_t address) const {
  if (address == reg::ctl2_mode) return 0x78;  // MSEL and TSEL
  if (address >= reg::ctl1_mode && address <= 0x0E && address != reg::cfg) return 0xFF;
  const bool de_generator = address >= reg::de_dly && address < reg::h_res && address != 0x35;
  return de_generator && part_->panelbus ? 0xFF : 0;
}

void RegisterFile::write(std::uint8_t address, std::uint8_t value) {
  const std::uint8_t writable = writable_bits(address);
  values_[address] = (values_[address] & ~writable) | (value & writable);
  if (address == reg::ctl2_mode) values_[address] |= value & reg::mdi;
  undefined_.reset(address);
}

ReadByte RegisterFile::read(std::uint8_t address) const {
  return {values_[address], static_cast<std::uint8_t>(undefined_[address] ? 0 : 0xFF)};
}

DeWindow RegisterFile::de_window() const {
  return {.enabled = is_set(reg::de_ctl, reg::de_gen),
          .hsync_positive = is_set(reg::de_ctl, reg::hs_pol),
          .vsync_positive = is_set(reg::de_ctl, reg::vs_pol),
          .delay = (values_[reg::de_ctl] & 1) << 8 | values_[reg::de_dly],
          .count = (values_[reg::de_cnt + 1] & 7) << 8 | values_[reg::de_cnt],
          .top = values_[reg::de_top],
          .lines = (values_[reg::de_lin + 1] & 7) << 8 | values_[reg::de_lin]};
}

}  // namespace tfpgen::model::tfp410
