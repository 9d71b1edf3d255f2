#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "plan/design.hpp"

// What every <name>_top does with the board's button, LEDs and held pins.
namespace tfpgen::emit {

// High while the reset button is pressed.
std::string reset_expression(const config::Board& board);

// Each of these adds to a skeleton's `assignments`.
void assign_net(nlohmann::json& values, const std::string& net, const std::string& value);
void show_status(const plan::Design& design, const std::string& first_led,
                 const std::string& second_led, nlohmann::json& values);
void hold_pins_high(const plan::Design& design, nlohmann::json& values);

}  // namespace tfpgen::emit
