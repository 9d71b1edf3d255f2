#pragma once

#include <optional>
#include <string>
#include <vector>

#include "chip/signal.hpp"
#include "chip/sweep.hpp"
#include "config/chip_keys.hpp"
#include "family/family.hpp"

namespace tfpgen::chip {

// A line of a design's description, in plain text.
struct Fact {
  std::string what;
  std::string value;
};

// <name>_core: the portable part of a design, which the config alone decides.
struct Core {
  std::string kind;  // "transmitter"
  std::vector<Port> ports;
  std::vector<Module> modules;
  std::vector<family::Clock> clocks;  // its clock ports
  // Clocks from a pixel's latching edge to the rising edge that puts it on the outputs. From a
  // falling latching edge it is half a clock more.
  int latency = 0;
  std::string latency_span;  // in words
  bool feeds_monitor = true;
  std::vector<Fact> facts;
  std::vector<Document> documents;
  std::optional<Skeleton> guide;  // a section for the design's README
  std::vector<Diagnostic> warnings;
};

// The module that a user instantiates on a board, and what it asks of the planner.
struct Wrapper {
  std::string role;  // "tx"
  std::vector<Port> ports;
  family::Phy phy;              // but for its clocking
  bool may_gear = true;         // take more than two bits a shift clock, where the family can
  std::string reference_pin;    // of the top: the one that the PLL follows
  config::PinMap default_pins;  // by the signals' keys
  std::string status_leds;      // what the first two LEDs show
  std::string ways_to_fewer_pins;
};

// The on-chip source of a top.
struct Picture {
  std::string role;  // of its module
  bool drives_leds = false;
  bool takes_oscillator = false;
  std::map<std::string, std::string> connections;  // its further ports, to those of the top
};

// What the planner has settled of a top. With no board, the core stands in for the wrapper.
struct Fitting {
  const config::Config& config;
  const std::vector<Signal>& signals;
  const family::Phy& phy;
  const std::vector<Port>& wrapper_ports;
  const std::vector<Port>& top_ports;
  const std::vector<config::Switch>& leds;
  const std::vector<config::Switch>& buttons;
  const std::vector<config::Mode>& offered_modes;
  std::optional<Picture> picture;
};

// A parallel bus on the top's pins, whose setup and hold a build works out.
struct TimedBus {
  std::string clock;
  std::vector<std::string> ports;
  config::SetupAndHold chip;  // what the chip needs of a host, or gives a panel
  bool is_output = false;

  // Of an input.
  bool on_rising = false;
  bool on_falling = false;
  family::Sampling sampling;
  int deskew_steps = 0;
  bool can_deskew = false;

  config::SetupAndHold with_no_delays;  // of an output
  bool feeds_chip =
      false;  // from I/O registers; the build fails unless the chip gets what it needs
};

// The board design that a chip makes of that.
struct Assembly {
  std::vector<Module> wrapper_modules;  // but for the core's
  std::vector<Module> top_modules;      // but for the wrapper's and the source's
  std::vector<family::Clock> clocks;
  std::vector<family::Crossing> crossings;
  std::vector<family::Rating> ratings;
  std::optional<TimedBus> bus;
  std::string followed_clock;  // in words
  std::string lane_cells;      // "2:1 output cells"
  std::vector<Fact> facts;
  std::vector<Document> documents;
};

// What `tfpgen init` writes for a chip.
struct Starter {
  std::string board;
  std::string key;  // the one that a new user is likeliest to change
  std::string value;
};

// The Verilog behind the pins of one or more parts. The planner calls these in this order.
class Chip : public config::ChipKeys {
 public:
  // In the order of the top's ports. The names are the same for every config.
  [[nodiscard]] virtual std::vector<Signal> signals(const config::Config& config) const = 0;
  [[nodiscard]] virtual Core core(const config::Config& config) const = 0;

  // Nothing, and an error, if the config's board cannot hold this chip.
  [[nodiscard]] virtual std::optional<Wrapper> wrapper(const config::Config& config,
                                                       Diagnostics& diagnostics) const = 0;
  // The modes that the design invites a source to send, the preferred one first.
  [[nodiscard]] virtual std::vector<config::Mode> offered_modes(
      const config::Config& /*config*/, const family::Clocking& /*clocking*/,
      Diagnostics& /*diagnostics*/) const {
    return {};
  }
  [[nodiscard]] virtual Assembly assemble(const Fitting& fitting) const = 0;

  // Of a chip that takes the user's source: a top with no board, but for the source's own share.
  [[nodiscard]] virtual std::vector<Port> portable_ports(const config::Config& /*config*/) const {
    return {};
  }
  [[nodiscard]] virtual std::vector<Module> portable_top(const Fitting& /*fitting*/) const {
    return {};
  }

  [[nodiscard]] virtual Starter starter() const = 0;
  [[nodiscard]] virtual Sweep sweep() const = 0;

  [[nodiscard]] std::vector<config::PinKey> pin_keys() const final;
};

// The first is that of the default part.
const std::vector<const Chip*>& chips();

const Chip& chip_of(const config::Part& part);
const Chip& chip_of(const config::Config& config);  // which may have a real one on its board

}  // namespace tfpgen::chip
