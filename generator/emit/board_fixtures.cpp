#include "emit/board_fixtures.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "emit/port_text.hpp"

namespace tfpgen::emit {

std::string reset_expression(const config::Board& board) {
  if (!board.reset) return "1'b0";
  return board.reset->active_low ? "!reset_button" : "reset_button";
}

void assign_net(nlohmann::json& values, const std::string& net, const std::string& value) {
  values["assignments"].push_back({{"net", net}, {"value", value}});
}

void show_status(const plan::Design& design, const std::string& first_led,
                 const std::string& second_led, nlohmann::json& values) {
  for (std::size_t i = 0; i < design.leds.size(); ++i) {
    assign_net(values, fmt::format("leds[{}]", i),
               (design.leds[i].active_low ? "!" : "") + (i == 0 ? first_led : second_led));
  }
}

void hold_pins_high(const plan::Design& design, nlohmann::json& values) {
  if (const auto* held = plan::find_port(design.top_ports, "hold_high")) {
    assign_net(values, held->name,
               bit_constant(std::vector(static_cast<std::size_t>(held->width), true)));
  }
}

}  // namespace tfpgen::emit
