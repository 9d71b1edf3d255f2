// A transmitter's signals and its portable core.
#include <fmt/core.h>

#include <algorithm>

#include "chip/transmitter/host_wiring.hpp"
#include "chip/transmitter/link.hpp"
#include "chip/transmitter/register_documents.hpp"
#include "chip/transmitter/transmitter.hpp"
#include "support/text.hpp"

namespace tfpgen::chip {
namespace {

std::string control_text(const config::Config& config, const std::string& state_at_reset) {
  if (config.control == config::Control::straps) return "fixed by the config";
  if (config.control == config::Control::pins) return "ISEL chooses the straps or I2C";
  return fmt::format("I2C at 0x{:02X}; starts {}", config.i2c_address(),
                     config.start_enabled ? "enabled" : state_at_reset);
}

void warn_of_idle_keys(const config::Config& config, std::vector<Diagnostic>& warnings) {
  if (!config.board || config.follows_clock()) return;
  const std::string help = R"(set "source": "pins" for a host outside the FPGA, or remove the key)";
  if (config.differential_clock) {
    warnings.push_back({config.file, "/differential_clock", Code::no_clock_pins,
                        "an on-chip source has no clock pins, so none is differential", help});
  }
  if (config.deskew) {
    warnings.push_back({config.file, "/deskew", Code::no_host_to_deskew,
                        "an on-chip source has no skew, so the sampling point does not move",
                        help});
  }
}

}  // namespace

std::string Transmitter::skeleton(const std::string& file) const {
  return fmt::format("templates/chips/{}/{}.mustache", name(), file);
}

Signal Transmitter::receiver_sense(Need need) {
  return {.port = {"rsen", in, 1,
                   "High while a receiver is attached; tie it high if nothing senses one"},
          .need = need,
          .idle = 1,
          .pad = {.pull = family::Pull::up}};
}

void Transmitter::warn_of_start(const config::Config& config, Code code, const std::string& message,
                                Inside& inside) {
  if (config.control != config::Control::i2c || config.start_enabled) return;
  inside.warnings.push_back({config.file, "/start_enabled", code, message,
                             "set \"start_enabled\": true for a picture with no host"});
}

std::vector<Signal> Transmitter::signals(const config::Config& config) const {
  const Bus wires = bus();
  std::vector<Signal> all{wires.clock,
                          wires.data,
                          wires.enable,
                          {{"hsync", in, 1, "Horizontal sync, sent as it is"}},
                          {{"vsync", in, 1, "Vertical sync, sent as it is"}}};
  all[1].port.width = std::min(wires.data.port.width, config.data_wires());
  if (config.host_format.is_narrow()) {
    all[1].port.meaning =
        upper_case(config.host_format.name) + ": red, green and blue, from the top";
  }
  if (config.board && config.follows_clock()) {
    for (Signal& signal : all) {
      signal.need = Need::required;
      signal.pad.millivolts = host_millivolts(config);
    }
    if (!config.host_de) all[2].need = Need::never;
    if (config.differential_clock) all.front().pad = {.use = family::PinUse::clock_pair};
  }
  append(all, {wires.clock_minus, system_clock()});
  append(all, control_signals(config));
  append(all, link_signals(config));
  if (config.board) append(all, link_outputs(*config.board));
  return all;
}

Core Transmitter::core(const config::Config& config) const {
  Inside chip = inside(config);
  const auto rows = signals(config);
  const std::string clock = bus().clock.port.name;
  auto ports = ports_of(rows, chip.own_ports);
  ports.insert(ports.begin(), bus().data.port);  // the core has every wire, whatever the bus width

  Core core{
      .kind = "transmitter",
      .ports = pick(ports, chip.core_ports),
      .clocks = {{clock, clock, config.mode.pixel_clock}},
      .latency = chip.latency + link_latency(config),
      .latency_span =
          config.board
              ? fmt::format("to the symbol, and up to {} more to the pins",
                            family::family_of(*config.board).pad_latency(config.follows_clock()))
              : "to the symbol",
      .facts = {{"Input", chip.input + host_wiring_text(config)},
                {"Control", control_text(config, chip.state_at_reset)}},
      .warnings = chip.warnings};
  append(core.facts, link_facts(config));
  auto added_ports = sample_ports(config);
  append(added_ports, link_ports(config));
  append(core.ports, added_ports);

  nlohmann::json values{{"latency", core.latency},
                        {"hdcp_stub", config.hdcp_stub},
                        {"ports", port_declarations(core.ports)},
                        {"has_link_ports", !added_ports.empty()},
                        {"link_ports", port_declarations(added_ports)}};
  add_link_values(config, clock, {"tmds0", "tmds1", "tmds2"}, values);
  core.modules = {{.role = "core", .skeleton = {skeleton("core.v"), values}}, {"capture"}};
  chip.modules.front().parameters["ENCODES"] = flag(!config.has_hdmi());
  append(core.modules, chip.modules);
  append(core.modules, link_modules(config));
  if (!config.board) {
    const Frequency rate = config.mode.pixel_clock;
    append(core.modules, timed_link_modules(config, rate, rate, true));
  }

  const auto registers = register_facts(
      config, {chip.input, upper_case(find_signal(rows, "isel")->port.name), chip.address_pins});
  core.documents = {{"_regs.h", {"templates/chips/common/regs.h.mustache", registers}}};
  if (config.has_i2c()) {
    core.clocks.push_back(family::system_clock("clk_sys", config.system_clock));
    core.guide = {"templates/chips/common/registers.md.mustache", registers};
  }
  warn_of_idle_keys(config, core.warnings);
  return core;
}

}  // namespace tfpgen::chip
