#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "emit/board_fixtures.hpp"
#include "emit/board_rtl.hpp"
#include "emit/edid.hpp"
#include "emit/port_text.hpp"
#include "emit/render.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {
namespace {

bool has_pin(const plan::Design& design, const std::string& name) {
  return plan::find_port(design.top_ports, name) != nullptr;
}

std::string rx_input(const plan::Design& design, const std::string& name) {
  if (name == "rst") return reset_expression(*design.config.board);
  if (name == "tmds_p") return "rx_p";
  if (has_pin(design, name)) return name;
  return name == "clk_sys" ? "clk_osc" : "1'd1";
}

// As on the chip, PDO leaves CTL1 and SCDT driven.
std::string driver_enable(const plan::Design& design, const plan::Port& port) {
  std::string powered = rx_input(design, "pd_n");
  if (port.name == "scdt") return powered;
  if (port.name == "ctl") return fmt::format("{{rx_out_enable, rx_out_enable, {}}}", powered);
  return port.width == 1 ? "rx_out_enable" : fmt::format("{{{}{{rx_out_enable}}}}", port.width);
}

File receiver_top(const plan::Design& design) {
  const auto& config = design.config;
  nlohmann::json values{{"name", config.name},
                        {"board", config.board->name},
                        {"ports", port_declarations(design.top_ports)},
                        {"repeater", config.receiver.repeater},
                        {"edid", config.receiver.edid},
                        {"clk_sys", rx_input(design, "clk_sys")}};
  for (const auto& port : design.wrapper_ports) {
    const bool is_input = port.direction == plan::Direction::input;
    const std::string net = is_input ? rx_input(design, port.name) : "rx_" + port.name;
    values["connections"].push_back({{"port", port.name}, {"value", net}});
    if (is_input) continue;
    values["local_wires"].push_back(port.width > 1 ? range_text(port) + " " + net : net);
    if (!has_pin(design, port.name)) {
      values["unused"].push_back(net);
      continue;
    }
    values["drivers"].push_back(
        {{"pin", port.name}, {"width", port.width}, {"enable", driver_enable(design, port)}});
  }
  for (const auto& [pin, bits] : {std::pair{"tmds_p", "serial"}, {"tmds_n", "~serial"}}) {
    if (has_pin(design, pin)) values["legs"].push_back({{"pin", pin}, {"bits", bits}});
  }
  show_status(design, "rx_scdt", "rx_ready", values);
  hold_pins_high(design, values);
  return {"rtl/" + design.module("top") + ".v",
          render("templates/chips/tfp201/rx_top.v.mustache", values)};
}

}  // namespace

std::vector<File> receiver_top_rtl(const plan::Design& design) {
  const auto& config = design.config;
  std::vector<File> files;
  if (config.receiver.repeater) {
    files = output_rtl(design);
    add_modules(files, config.name, {"repeater"});
    add_modules(files, config.name, {"tmds_encoder", "delay"});
  } else {
    add_modules(files, config.name, {"bus_pins"});
  }
  if (config.receiver.edid) {
    files.push_back(edid_module(design));
    add_modules(files, config.name, {"i2c_target", "i2c_events", "i2c_filter"});
  }
  files.push_back(receiver_top(design));
  return files;
}

}  // namespace tfpgen::emit
