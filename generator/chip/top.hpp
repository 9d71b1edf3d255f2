#pragma once

#include <map>
#include <string>

#include "chip/chip.hpp"

namespace tfpgen::chip {

// What the skeleton of every wrapper says of its design.
nlohmann::json wrapper_values(const Fitting& fitting);

// Where a netlist has buffers, the port's own net ends at one.
std::string oscillator_net(const config::Board& board);

// The oscillator's clock, where a PLL has taken its pad. `instance` goes before the net's name.
Port shared_reference_port();
family::Clock shared_reference(const config::Board& board, const std::string& instance);

// Fills the skeleton of a <name>_top with what all of them have: the wrapper's connections, the
// open-drain pins, and the board's button, LEDs and held pins.
class Top {
 public:
  explicit Top(const Fitting& fitting);

  [[nodiscard]] bool has_pin(const std::string& name) const;
  // The wrapper's input takes this, in place of its pin or its idle level.
  void feed(const std::string& port, std::string value);
  [[nodiscard]] std::string input(const std::string& port) const;

  void connect(const Port& port, const std::string& value);
  // Connects an output to a wire of the top's own.
  void connect_to_wire(const Port& port, const std::string& net);
  // Drives the pins that take this output. False if some of its bits go nowhere.
  bool drive_pins(const Port& port);
  void ignore(const std::string& net);

  // The two nets light the first two LEDs, unless the source drives them.
  Module finish(const std::string& skeleton, const std::string& first_led,
                const std::string& second_led);

  nlohmann::json values;

 private:
  void assign(const std::string& net, const std::string& value);

  const Fitting& fitting_;
  std::map<std::string, std::string> feeds_;
};

}  // namespace tfpgen::chip
