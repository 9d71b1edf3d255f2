#include "emit/dvo_rtl.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "emit/port_text.hpp"
#include "emit/register_values.hpp"
#include "emit/render.hpp"
#include "emit/verilog.hpp"
#include "plan/ports.hpp"

namespace tfpgen::emit {
namespace {

Parameters dvo_parameters(const config::Config& config) {
  const auto reset = reset_image(config);
  return {{"CLK_SYS_KHZ", kilohertz(config.system_clock)},
          {"I2C_ADDRESS", fmt::format("7'h{:02X}", config.i2c_address())},
          {"ADDRESS_PIN", flag(config.address_from_a0)},
          {"HAS_YCRCB", flag(config.ycrcb)},
          {"IDENTITY", bytes_constant(reset, 0x00, 5)},
          {"RESET_3A", bytes_constant(reset, 0x3A, 8)},
          {"STORED_3A", bytes_constant(stored_bits(config.part), 0x3A, 8)}};
}

}  // namespace

std::vector<File> dvo_rtl(const config::Config& config) {
  const nlohmann::json values = {{"name", config.name},
                                 {"title", config.part.title},
                                 {"latency", dvo_latency(config)},
                                 {"ports", port_declarations(plan::core_ports(config))}};
  std::vector<File> files{
      {"rtl/" + config.name + "_core.v", render("templates/chips/tfp420/core.v.mustache", values)},
      module_file("templates/chips/tfp420/tfpgen_dvo_chip.v", config.name, dvo_parameters(config))};
  add_modules(files, config.name,
              {"capture", "tmds_encoder", "i2c_target", "i2c_events", "i2c_filter", "isel_reset",
               "handshake", "sync"});
  add_modules(files, config.name, {"dvo_registers", "debounce", "dvo_unpack", "colour_bars"});
  if (config.ycrcb) {
    add_modules(files, config.name,
                {"dvo_formats", "embedded_syncs", "chroma", "colour_converter", "shift_add"});
    add_modules(files, config.name, {"delay"});
  }
  return files;
}

int dvo_latency(const config::Config& config) {
  constexpr int capture_bars_and_encoder = 6;
  return capture_bars_and_encoder + (config.ycrcb ? 16 : 1);
}

}  // namespace tfpgen::emit
