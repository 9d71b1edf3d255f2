#include "chip/top.hpp"

#include <fmt/core.h>

namespace tfpgen::chip {
namespace {

std::string active_low_bits(const std::vector<config::Switch>& switches) {
  std::vector<bool> bits;
  bits.reserve(switches.size());
  for (const auto& one : switches) bits.push_back(one.active_low);
  return bit_constant(bits);
}

}  // namespace

nlohmann::json wrapper_values(const Fitting& fitting) {
  const auto& config = fitting.config;
  return {{"board", config.board->name},
          {"mode", config.mode.name},
          {"pixel_clock", fitting.phy.clocking.pixel().text()},
          {"ports", port_declarations(fitting.wrapper_ports)}};
}

std::string oscillator_net(const config::Board& board) {
  return family::family_of(board).cell_library().input_buffer ? "u_tx.clk_ref" : "clk_osc";
}

Port shared_reference_port() {
  return {"clk_ref_out", out, 1, "clk_ref, whose pad the PLL has taken, for other logic"};
}

family::Clock shared_reference(const config::Board& board, const std::string& instance) {
  return {.name = "clk_ref_out",
          .net = instance + "clk_ref_out",
          .rate = board.oscillator,
          .has_fabric_paths = false,
          .is_asynchronous = true};
}

Top::Top(const Fitting& fitting) : fitting_(fitting) {
  const auto& board = fitting.config.board;
  const std::string oscillator = fitting.phy.shares_reference ? "clk_ref_out" : "clk_osc";
  values = {{"ports", port_declarations(fitting.top_ports)}, {"inner", board ? "tx" : "core"}};
  if (const auto& picture = fitting.picture) {
    auto connections = picture->connections;
    if (picture->takes_oscillator) connections["clk_osc"] = oscillator;
    for (const auto& [port, value] : connections) {
      values["source_connections"].push_back({{"port", port}, {"value", value}});
    }
  }
  if (!board) return;
  values["board"] = board->name;
  feed("rst", !has_pin("reset_button")   ? "1'b0"
              : board->reset->active_low ? "!reset_button"
                                         : "reset_button");
  feed("clk_ref", "clk_osc");
  if (!has_pin("clk_sys")) feed("clk_sys", oscillator);
}

bool Top::has_pin(const std::string& name) const {
  return find_port(fitting_.top_ports, name) != nullptr;
}

void Top::feed(const std::string& port, std::string value) { feeds_[port] = std::move(value); }

std::string Top::input(const std::string& port) const {
  if (feeds_.contains(port)) return feeds_.at(port);
  if (has_pin(port)) return port;
  return idle_level(fitting_.signals,
                    pick(ports_of(fitting_.signals, fitting_.wrapper_ports), port).front());
}

void Top::connect(const Port& port, const std::string& value) {
  values["connections"].push_back({{"port", port.name}, {"value", value}});
}

void Top::connect_to_wire(const Port& port, const std::string& net) {
  values["local_wires"].push_back(port.width > 1 ? port.range_text() + " " + net : net);
  connect(port, net);
}

bool Top::drive_pins(const Port& port) {
  bool driven = false;
  for (const Signal& signal : fitting_.signals) {
    if (signal.driver.port != port.name || !has_pin(signal.port.name)) continue;
    values["buffers"].push_back(
        {{"pin", signal.port.name}, {"level", signal.driver.level}, {"when", signal.driver.when}});
    driven = true;
  }
  return driven && port.width == 1;
}

void Top::ignore(const std::string& net) { values["unused"].push_back(net); }

void Top::assign(const std::string& net, const std::string& value) {
  values["assignments"].push_back({{"net", net}, {"value", value}});
}

Module Top::finish(const std::string& skeleton, const std::string& first_led,
                   const std::string& second_led) {
  const auto& leds = fitting_.leds;
  if (fitting_.picture && fitting_.picture->drives_leds && !leds.empty()) {
    values["source_leds"] = {{"top_bit", leds.size() - 1}};
    assign("leds", "lit ^ " + active_low_bits(leds));
  } else {
    for (std::size_t i = 0; i < leds.size(); ++i) {
      assign(fmt::format("leds[{}]", i),
             (leds[i].active_low ? "!" : "") + (i == 0 ? first_led : second_led));
    }
  }
  if (!fitting_.buttons.empty()) {
    values["source_buttons"] = {{"active_low", active_low_bits(fitting_.buttons)}};
  }
  if (const Port* held = find_port(fitting_.top_ports, "hold_high")) {
    assign(held->name, bit_constant(std::vector(static_cast<std::size_t>(held->width), true)));
  }
  return {.role = "top", .skeleton = {skeleton, values}};
}

}  // namespace tfpgen::chip
