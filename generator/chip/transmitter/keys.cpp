// The keys of a config that every transmitter takes.
#include <fmt/core.h>

#include <algorithm>

#include "chip/transmitter/hdmi_keys.hpp"
#include "chip/transmitter/host_wiring.hpp"
#include "chip/transmitter/transmitter.hpp"
#include "config/board_keys.hpp"
#include "config/user_source.hpp"
#include "config/whole_top.hpp"

namespace tfpgen::chip {
namespace {

using config::Control;
using config::Reading;
using config::Shape;
using config::Value;

Shape deskew_shape() {
  const int half =
      std::ranges::max(config::built_in_parts(), {}, &config::Part::deskew_bits).no_shift();
  std::vector<std::string> choices{"off"};
  for (int steps = -half; steps < half; ++steps) choices.push_back(std::to_string(steps));
  return Shape::choice(choices, {{"false", "off"}});
}

void read_identity(const Value& root, config::Config& config) {
  const Value& stub = root["hdcp_stub"];
  config.hdcp_stub = stub.usable() ? stub.is_true() : config.part.hdcp_by_default;
  const Value& id = root["device_id"];
  config.device_id = id.usable() ? static_cast<std::uint16_t>(id.integer()) : config.part.device_id;
}

void read_control(const Value& root, config::Config& config) {
  const Value& control = root["control"];
  const Value& strap = root["i2c_address_strap"];
  if (control.is("i2c") || (!control.given() && strap.given())) config.control = Control::i2c;
  config.i2c_address_strap = strap.integer();
  config.start_enabled = root["start_enabled"].is_true();
}

void check_control(const Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (config.has_i2c() || root["control"].rejected()) return;
  const std::string help = R"(write "control": "i2c", or remove this key)";
  const Value& strap = root["i2c_address_strap"];
  if (strap.usable()) {
    report.error(
        strap, Code::conflict,
        fmt::format(R"(address strap {} needs I2C, and "control" is "straps")", strap.shown()),
        help);
  }
  for (const char* key : {"start_enabled", "device_id"}) {
    if (!root[key].usable() || root[key].is("false") || strap.given()) continue;
    report.warn(root[key], Code::no_effect, fmt::format("{} does nothing without I2C", key), help);
  }
  config.start_enabled = false;
}

void read_input(const Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (root["bus_width"].usable()) config.bus_width = root["bus_width"].integer();
  const Value& deskew = root["deskew"];
  if (deskew.usable() && !deskew.is("off")) config.deskew = deskew.integer();

  config.differential_clock = root["differential_clock"].is_true();
  const Value& voltage = root["input_voltage"];
  config.input_voltage_implied = !voltage.usable();
  if (config.differential_clock) config.input_millivolts = 1800;
  if (voltage.usable()) config.input_millivolts = config::millivolts(voltage);
  if (config.differential_clock && !config.low_swing()) {
    report.error(voltage, Code::conflict, "a differential clock needs low swing, not 3.3 V",
                 "write 1.8, 1.5 or 1.2, or remove input_voltage or differential_clock");
  }
}

void read_source(const Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const Value& source = root["source"];
  if (source.is("pins")) config.source = config::Source::pins;
  if (source.kind == Value::Kind::object) {
    config.source = config::Source::user;
    config.user_source = config::read_user_source(reading);
    config::read_whole_top(reading);
  }
  config.de_generator = root["de_generator"].is_true();
}

void check_against_part(const Reading& reading) {
  const config::Config& config = reading.config;
  const config::Part& part = config.part;
  if (config.de_generator && !part.has_de_generator) {
    reading.refuse("de_generator", "it has no DE generator");
  }
  if (config.has_i2c() && config.i2c_address_strap > part.max_address_strap) {
    const int first = part.i2c_base_address;
    const int last = part.max_address_strap;
    reading.refuse("i2c_address_strap",
                   last == 0
                       ? fmt::format("its address is always {:#04x}", first)
                       : fmt::format("its addresses are {:#04x} to {:#04x}", first, first + last),
                   last == 0 ? R"(write 0, or "control": "i2c" in this key's place)"
                             : fmt::format("write 0 to {}", last));
  }
  if (const int steps = config.deskew.value_or(0), half = part.no_shift();
      steps < -half || steps >= half) {
    reading.refuse("deskew", fmt::format("it has {} steps", 2 * half),
                   fmt::format("write {} to {}", -half, half - 1));
  }
  if (config.deskew && !part.has_strap_deskew && !config.has_i2c() &&
      !reading.root["control"].rejected()) {
    reading.refuse("deskew", "it has no de-skew straps", R"(write "control": "i2c")");
  }
}

}  // namespace

std::vector<config::KeyGroup> Transmitter::keys() const {
  config::KeyGroup group{
      "transmitters",
      {
          {"bus_width", Shape::choice({"24", "12"}),
           "24 wires on one clock edge, or 12 on both. Default: 24."},
          {"differential_clock", Shape::boolean(), "IDCK is a pair, which implies low swing."},
          {"input_voltage", config::voltage_shape(),
           "The host's signal level. Default: 3.3, or 1.8 with a differential clock."},
          {"i2c_address_strap", Shape::integer(0, 7),
           "A[3:1]; the 7-bit address is 0x38 plus this. TFP420: A0, plus 0x20."},
          {"start_enabled", Shape::boolean(), "Under I2C, reset to a live link, not powered down."},
          {"deskew", deskew_shape(),
           "Steps by which the sampling point moves, -4 to 3 (TFP420: -8 to 7); negative is "
           "earlier. "
           "Default: off."},
          {"de_generator", Shape::boolean(), "Make DE from the syncs, with values from the mode."},
          {"hdcp_stub", Shape::boolean(),
           "Build the attachment point for a cipher. Default: true on the TFP510 and TFP513."},
          {"source", Shape::either(Shape::choice({"pattern", "pins"}), config::user_source_shape()),
           "A test card (pattern), an outside host (pins) or your Verilog. Default: pattern."},
          {"device_id", Shape::hex_integer(0xffff), "Overrides the DEV_ID registers."},
      }};
  append(group.keys, host_wiring_keys());
  append(group.keys, hdmi_keys());
  return {group};
}

void Transmitter::read(const Reading& reading) const {
  read_identity(reading.root, reading.config);
  read_control(reading.root, reading.config);
  read_input(reading);
  read_source(reading);
  read_own(reading);
  read_host_wiring(reading);
  read_hdmi(reading);
  check_control(reading);
  check_against_part(reading);
}

Sweep Transmitter::sweep() const {
  const int highest =
      std::ranges::max(config::built_in_parts(), {}, &config::Part::max_address_strap)
          .max_address_strap;
  Axis straps{{Choice{}}};
  for (int value = 0; value <= highest; ++value) {
    straps.choices.push_back({fmt::format("a{}", value), {{"i2c_address_strap", value}}});
  }
  return {
      .name = "transmitters",
      .axes = {axis_of("control", {"straps", "i2c", "pins"}, true), straps,
               axis_of("bus_width", {24, 12}, true), axis_of("edge", {"rising", "falling"}, true),
               flag_axis("differential_clock", "single", "differential"),
               flag_axis("hdcp_stub", "plain", "hdcp")},
      .family_is_central = true,
      .on_board = {{"source", "pins"}},  // only a host has a clock type
      .board_keys = {"board", "source", "control", "bus_width", "differential_clock"},
      .suitability = [](const config::Board& board) { return board.host.size() + 1; },
      // With I2C, to have no strap is the same as to have strap 0.
      .is_distinct =
          [](const config::Part& part, const Members& keys) {
            if (!keys.contains("bus_width")) return true;
            const int strap = keys.value("i2c_address_strap", -1);
            if (keys.at("control") == "straps") return strap < 0;
            return strap >= 0 && strap <= part.max_address_strap;
          }};
}

}  // namespace tfpgen::chip
