#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/config.hpp"
#include "family/family.hpp"
#include "plan/recipe.hpp"
#include "source/design.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::plan {

enum class Direction { input, output, inout };

struct Port {
  std::string name;
  Direction direction = Direction::input;
  int width = 1;
  std::string meaning;
  int lowest_bit = 0;   // 1 for ctl_a_dk[3:1]
  bool is_bus = false;  // declared with a range even if one bit wide
  bool floats = false;  // an output that is not always driven
};

// The port of that name, or null.
const Port* find_port(const std::vector<Port>& ports, std::string_view name);

// A clock of the board design.
struct Clock {
  std::string name;
  std::string net;  // in the flattened top
  Frequency rate;
  bool has_fabric_paths = true;  // so a timing report without it is a failure
  double high_part = 0.5;        // of its period
};

// Every decision about one core, made once.
struct Design {
  config::Config config;
  std::vector<Port> core_ports;
  std::optional<source::UserDesign> user;  // if the source is the user's Verilog

  // The rest is empty without a board.
  std::optional<family::Clocking> clocking;
  std::vector<Port> wrapper_ports;  // of <name>_tx, or of a receiver's <name>_rx
  std::vector<Port> top_ports;
  double deskew_step_ps = 0;  // how far one DK step moves the sampling point; 0 if it cannot move
  double sampling_offset_ps = 0;  // of that point from IDCK's edge at DK step 0; negative is early
  family::Phy phy;
  std::vector<family::Pin> pins;
  std::vector<config::Switch> leds;     // those of the board that the top has
  std::vector<config::Switch> buttons;  // likewise
  std::vector<Clock> clocks;
  std::optional<Recipe> recipe;
  std::vector<std::string> beyond_ratings;
  std::vector<config::Mode> edid_modes;  // the preferred one first; none without an EDID

  [[nodiscard]] std::string module(std::string_view role) const {
    return config.name + "_" + std::string(role);
  }
  // The role of the module that a user instantiates on a board.
  [[nodiscard]] std::string wrapper() const { return config.is_receiver() ? "rx" : "tx"; }
  [[nodiscard]] double refresh_hz() const { return config.mode.refresh_hz(pixel_clock()); }
  // What tfpgen_word_phase guarantees a path between the pixel clock and the shift clock.
  [[nodiscard]] double crossing_window_ns() const;
  // The pin that the PLL follows.
  [[nodiscard]] std::string reference_pin() const {
    if (config.is_receiver()) return "rx_p[3]";
    return phy.follows_host ? config.part.pin("idck") : "clk_osc";
  }
  [[nodiscard]] Frequency pixel_clock() const {
    return clocking ? clocking->pixel() : config.mode.pixel_clock;
  }
};

// Reports every independent fault and returns nothing if one is an error.
std::optional<Design> plan_design(const config::Config& config, Diagnostics& diagnostics);

}  // namespace tfpgen::plan
