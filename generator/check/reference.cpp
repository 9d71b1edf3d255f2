#include "check/reference.hpp"

#include <fmt/core.h>

#include <cmath>

namespace tfpgen::check {
namespace {

template <typename To, typename From>
To axis_as(const From& axis) {
  return {axis.active, axis.front, axis.sync, axis.back, axis.sync_positive};
}

model::Edge edge_of(const config::Config& config) {
  return config.edge == config::Edge::rising ? model::Edge::rising : model::Edge::falling;
}

model::Control control_of(const config::Config& config) {
  if (config.control == config::Control::straps) return model::Control::straps;
  return config.control == config::Control::i2c ? model::Control::i2c : model::Control::pins;
}

}  // namespace

model::Timing timing_of(const config::Mode& mode) {
  return {axis_as<model::Axis>(mode.horizontal), axis_as<model::Axis>(mode.vertical)};
}

config::Mode mode_of(const model::Timing& timing, Frequency pixel_clock) {
  return {fmt::format("{}x{}@{}", timing.horizontal.active, timing.vertical.active,
                      std::lround(pixel_clock.in_hz() / timing.clocks_per_frame())),
          pixel_clock, axis_as<config::Axis>(timing.horizontal),
          axis_as<config::Axis>(timing.vertical)};
}

model::ChipSettings chip_settings(const plan::Design& design) {
  const config::Config& config = design.config;
  model::ChipSettings settings;
  settings.part = config.part.name;
  settings.as_printed = config.datasheet == config::Datasheet::as_printed;
  settings.control = control_of(config);
  settings.bus_width = config.bus_width;
  settings.edge = edge_of(config);
  settings.address_strap = config.i2c_address_strap;
  settings.deskew = config.deskew;
  settings.low_swing = config.low_swing();
  settings.start_enabled = config.start_enabled;
  if (config.de_generator) settings.de_generator = timing_of(config.mode);
  settings.hdcp_stub = config.hdcp_stub;
  if (config.device_id != config.part.device_id) settings.device_id = config.device_id;
  // Time for the I2C filter and a handshake between the two clocks.
  const double clocks_per_system_clock = design.pixel_clock().in_hz() / config.system_clock.in_hz();
  settings.landing_clocks = 64 + static_cast<int>(40 * clocks_per_system_clock);
  return settings;
}

model::Host configured_host(const config::Config& config) {
  return {timing_of(config.mode), config.bus_width, edge_of(config), !config.de_generator};
}

}  // namespace tfpgen::check
