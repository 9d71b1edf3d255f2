#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chip/chip.hpp"
#include "config/config.hpp"
#include "family/family.hpp"
#include "plan/modules.hpp"
#include "plan/recipe.hpp"
#include "source/design.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::plan {

// A pin as its user wires it, in plain text.
struct Wire {
  std::string signal;
  std::string site;
  std::string label;
  std::string notes;
};

// A further clock of the user's design. On a board it is the oscillator or a PLL, perhaps divided.
struct UserClock {
  std::string port;
  Frequency rate;
  std::optional<family::Pll> pll;
  int divider = 1;
};

// Every decision about one core, made once.
struct Design {
  config::Config config;
  std::string kind;  // "transmitter"
  std::vector<chip::Signal> signals;
  std::vector<chip::Port> core_ports;
  int latency = 0;                         // of the core, as chip::Core counts it
  std::optional<source::UserDesign> user;  // if the source is the user's Verilog
  std::string public_role = "core";        // of the module that a user instantiates
  std::vector<ModuleFile> modules;
  std::vector<family::Clock> clocks;  // of the top or, with no board, of the core
  std::vector<chip::Fact> facts;
  std::vector<Document> documents;
  std::optional<Skeleton> guide;  // a section of the README

  // A design with no board has a top only for the user's source.
  std::vector<chip::Port> top_ports;
  std::vector<config::Switch> leds;     // those that the top has
  std::vector<config::Switch> buttons;  // likewise
  std::vector<UserClock> user_clocks;
  std::map<std::string, std::string> top_names;  // of the user's ports that are the top's too

  // The rest is empty without a board.
  std::optional<family::Clocking> clocking;
  family::Phy phy;
  std::optional<chip::TimedBus> bus;
  std::string reference_pin;              // the one that the PLL follows
  std::vector<chip::Port> wrapper_ports;  // of <name>_tx, or of a receiver's <name>_rx
  std::vector<family::Pin> pins;
  std::vector<Wire> wiring;
  std::vector<family::Crossing> crossings;
  std::optional<Recipe> recipe;
  std::vector<std::string> beyond_ratings;
  std::vector<config::Mode> edid_modes;  // those of a receiver's EDID that its PLL follows

  [[nodiscard]] std::string module(std::string_view role) const {
    return config.name + "_" + std::string(role);
  }
  [[nodiscard]] bool is_whole_top() const { return config.user_source.is_whole(); }
  // A whole top need not have a mode.
  [[nodiscard]] std::optional<std::string> mode_name() const {
    if (is_whole_top() && !config.given.contains("mode")) return std::nullopt;
    return config.mode.name;
  }
  [[nodiscard]] double refresh_hz() const { return config.mode.refresh_hz(pixel_clock()); }
  [[nodiscard]] Frequency pixel_clock() const {
    return clocking ? clocking->pixel() : config.mode.pixel_clock;
  }
};

// Reports every independent fault and returns nothing if one is an error.
std::optional<Design> plan_design(const config::Config& config, Diagnostics& diagnostics);

}  // namespace tfpgen::plan
