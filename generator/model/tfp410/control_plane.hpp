#pragma once

#include "model/chip_types.hpp"
#include "model/tfp410/registers.hpp"
#include "model/tfp410/video_path.hpp"

namespace tfpgen::model::tfp410 {

// Decides, from the settings, the pins and the registers, what is in effect.
struct ControlPlane {
  static constexpr int no_shift = 4;

  ChipSettings settings;
  const Part* part;
  Pins pins;
  RegisterFile registers;

  [[nodiscard]] bool i2c_enabled() const {
    return settings.control != Control::straps && pins.isel;
  }

  [[nodiscard]] bool registers_decide() const {
    return settings.control == Control::i2c || i2c_enabled();
  }

  [[nodiscard]] std::uint8_t sendable_ctl() const {
    return settings.as_printed && part->errata ? 7 : 3;
  }

  [[nodiscard]] VideoControls from_registers() const {
    const std::uint8_t ctl_3_mode = registers[reg::ctl3_mode];
    return {.bus_width = registers.is_set(reg::ctl1_mode, reg::bsel) ? 24 : 12,
            .edge = registers.is_set(reg::ctl1_mode, reg::edge) ? Edge::rising : Edge::falling,
            .dk = (ctl_3_mode & reg::dken) != 0 ? ctl_3_mode >> 5 : no_shift,
            .hsync_enabled = registers.is_set(reg::ctl1_mode, reg::hen),
            .vsync_enabled = registers.is_set(reg::ctl1_mode, reg::ven),
            .ctl_fixed = static_cast<std::uint8_t>(ctl_3_mode >> 1 & sendable_ctl())};
  }

  [[nodiscard]] VideoControls from_pins() const {
    const bool deskew = pins.dken || part->hdcp_pins;
    return {.bus_width = pins.bsel ? 24 : 12,
            .edge = pins.edge_htplg ? Edge::rising : Edge::falling,
            .dk = deskew ? pins.ctl_a_dk & 7 : no_shift,
            .ctl_from_bus = deskew ? std::uint8_t{0} : sendable_ctl()};
  }

  [[nodiscard]] VideoControls from_straps() const {
    const bool deskew = settings.deskew || part->hdcp_pins;
    return {.bus_width = settings.bus_width,
            .edge = settings.edge,
            .dk = no_shift + settings.deskew.value_or(0),
            .ctl_from_bus = deskew ? std::uint8_t{0} : sendable_ctl()};
  }

  [[nodiscard]] VideoControls video_controls() const {
    VideoControls controls = settings.control == Control::straps ? from_straps()
                             : registers_decide()                ? from_registers()
                                                                 : from_pins();
    controls.de = registers.de_window();
    return controls;
  }
};

}  // namespace tfpgen::model::tfp410
