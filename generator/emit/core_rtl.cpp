#include "emit/core_rtl.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "emit/dvo_rtl.hpp"
#include "emit/receiver_rtl.hpp"
#include "emit/register_values.hpp"
#include "emit/render.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {
namespace {

using config::Config;
using config::Control;

// Clocks, as each module's opening comment states them.
constexpr int capture_latency = 1;
constexpr int switchable_unpack_latency = 1;
constexpr int de_generator_latency = 4;
constexpr int hdcp_stub_latency = 2;
constexpr int encoder_latency = 4;

bool builds_de_generator(const Config& config) {
  return config.has_i2c() ? config.part.has_de_generator : config.de_generator;
}

Parameters chip_parameters(const Config& config) {
  const auto& part = config.part;
  const bool live_straps = config.control == Control::pins;
  const auto reset = reset_image(config);
  const auto stored = stored_bits(part);
  return {
      {"HAS_I2C", flag(config.has_i2c())},
      {"LIVE_STRAPS", flag(live_straps)},
      {"STRAP_BSEL", flag(config.bus_width == 24)},
      {"STRAP_EDGE", flag(config.edge == config::Edge::rising)},
      {"STRAP_DKEN", flag(config.deskew.has_value())},
      {"STRAP_DK", fmt::format("3'd{}", deskew_code(config))},
      {"CLK_SYS_KHZ", kilohertz(config.system_clock)},
      {"I2C_ADDRESS",
       fmt::format("7'h{:02X}", live_straps ? part.i2c_base_address : config.i2c_address())},
      {"ADDRESS_PINS", fmt::format("3'b{:03b}", live_straps ? part.max_address_strap : 0)},
      {"LOW_SWING", flag(config.low_swing())},
      {"HAS_DE_GENERATOR", flag(builds_de_generator(config))},
      {"HAS_HDCP_STUB", flag(config.hdcp_stub)},
      {"HAS_TDIS", flag(part.find_field("TDIS") != nullptr)},
      {"HAS_CTL_PINS", flag(part.has_strap_ctl)},
      {"SENDS_CTL3", flag(part.sends_ctl3)},
      {"MSEN_INVERTED", flag(part.strap_msen_inverted)},
      {"RESET_00", bytes_constant(reset, 0x00, 16)},
      {"STORED_00", bytes_constant(stored, 0x00, 16)},
      {"RESET_30", bytes_constant(reset, 0x30, 16)},
      {"STORED_30", bytes_constant(stored, 0x30, 16)},
  };
}

// The modules that keep their templates' defaults.
void add_plain_modules(std::vector<File>& files, const Config& config) {
  add_modules(files, config.name, {"capture", "unpack", "tmds_encoder"});
  if (config.has_i2c()) {
    add_modules(files, config.name,
                {"i2c_control", "i2c_target", "i2c_events", "i2c_filter", "registers", "isel_reset",
                 "handshake", "sync"});
  }
  if (builds_de_generator(config)) {
    add_modules(files, config.name, {"de_window", "sync_counter"});
    if (config.has_i2c()) add_modules(files, config.name, {"resolution_meter"});
  }
  if (config.hdcp_stub) add_modules(files, config.name, {"hdcp_stub"});
}

File core_file(const Config& config) {
  const nlohmann::json values = {{"name", config.name},
                                 {"title", config.part.title},
                                 {"latency", core_latency(config)},
                                 {"hdcp_stub", config.hdcp_stub}};
  return {"rtl/" + config.name + "_core.v",
          render("templates/chips/tfp410/core.v.mustache", values)};
}

}  // namespace

std::vector<File> core_rtl(const Config& config) {
  if (config.is_receiver()) return receiver_core_rtl(config);
  if (config.part.core == config::Core::dvo) return dvo_rtl(config);
  std::vector<File> files = {core_file(config), module_file("templates/chips/tfp410/tfpgen_chip.v",
                                                            config.name, chip_parameters(config))};
  add_plain_modules(files, config);
  // Yosys also elaborates a module with its defaults, so these must need no module that is absent.
  if (builds_de_generator(config)) {
    files.push_back(module_file("templates/chips/tfp410/tfpgen_de_generator.v", config.name,
                                {{"MEASURE", flag(config.has_i2c())}}));
  }
  return files;
}

int core_latency(const Config& config) {
  if (config.part.core == config::Core::dvo) return dvo_latency(config);
  // Only here does a falling edge's sample not wait for the next rising edge's.
  const bool skips_half_clock =
      !config.has_i2c() && config.bus_width == 24 && config.edge == config::Edge::falling;
  return capture_latency - (skips_half_clock ? 1 : 0) +
         (config.has_i2c() ? switchable_unpack_latency : 0) +
         (builds_de_generator(config) ? de_generator_latency : 0) +
         (config.hdcp_stub ? hdcp_stub_latency : 0) + encoder_latency;
}

}  // namespace tfpgen::emit
