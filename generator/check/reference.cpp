#include "check/reference.hpp"

#include <stdexcept>

#include "check/host_wires.hpp"
#include "model/tfp420/colour.hpp"
#include "model/tfp420/host.hpp"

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

model::Format format_of(const config::Config& config) {
  return {config.format.code, config.format.limited};
}

}  // namespace

ChipKind kind_of(const config::Config& config) {
  const std::string& chip = config.part.chip;
  if (chip == "tfp410") return ChipKind::tfp410;
  if (chip == "tfp420") return ChipKind::tfp420;
  if (chip == "tfp201") return ChipKind::tfp201;
  throw std::logic_error("the checker has no model of the chip " + chip);
}

model::Timing timing_of(const config::Mode& mode) {
  return {axis_as<model::Axis>(mode.horizontal), axis_as<model::Axis>(mode.vertical),
          mode.interlaced};
}

config::Mode mode_of(const model::Timing& timing, Frequency pixel_clock) {
  return config::make_mode(pixel_clock, axis_as<config::Axis>(timing.horizontal),
                           axis_as<config::Axis>(timing.vertical), timing.interlaced);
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
  settings.format = format_of(config);
  settings.ycrcb = config.ycrcb;
  settings.address_from_pin = config.address_from_a0;
  // Time for the I2C filter and a handshake between the two clocks.
  const double clocks_per_system_clock = design.pixel_clock().in_hz() / config.system_clock.in_hz();
  settings.landing_clocks = 64 + static_cast<int>(40 * clocks_per_system_clock);
  return settings;
}

model::Host configured_host(const config::Config& config) {
  return {timing_of(config.mode), config.bus_width, edge_of(config),
          config.host_de && !config.de_generator, format_of(config)};
}

std::pair<int, int> picture_size(const config::Config& config) {
  return {config.mode.horizontal.active / (config.doubles_pixels() ? 2 : 1),
          config.mode.vertical.active};
}

image::Image test_card(const config::Config& config) {
  const auto [width, height] = picture_size(config);
  image::Image card{width, height, {}};
  card.pixels.reserve(static_cast<std::size_t>(card.width) * card.height);
  for (int y = 0; y < card.height; ++y) {
    for (int x = 0; x < card.width; ++x) {
      card.pixels.push_back(model::test_card(x, y, card.width, card.height));
    }
  }
  return card;
}

image::Image as_sent(const image::Image& picture, const config::Config& config) {
  const int clocks = config.doubles_pixels() ? 2 : 1;
  image::Image sent{picture.width * clocks, picture.height, {}};
  sent.pixels.reserve(picture.pixels.size() * clocks);
  for (const std::uint32_t rgb : picture.pixels) {
    sent.pixels.insert(
        sent.pixels.end(), clocks,
        model::tfp420::to_components(through_wires(rgb, config.host_format), format_of(config)));
  }
  return sent;
}

image::Image as_shown(image::Image sent, const config::Config& config) {
  sent.pixels = model::tfp420::shown_through(std::move(sent.pixels), sent.width, format_of(config));
  return sent;
}

}  // namespace tfpgen::check
