#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "chip/port.hpp"
#include "config/config.hpp"
#include "family/phy.hpp"
#include "support/diagnostic.hpp"

namespace tfpgen::chip {

inline constexpr auto in = Direction::input;
inline constexpr auto out = Direction::output;
inline constexpr auto inout = Direction::inout;

// Whether a board design gives a signal a pin. One that the config names always has it.
enum class Need : std::uint8_t {
  never,
  if_named,
  if_available,  // takes the board's default pin unless the config gave that pin away
  required,
};

// How the wrapper's outputs drive a pin that is also read. Both values are Verilog.
struct Driver {
  std::string port;  // the output that it takes
  std::string when;
  std::string level = "1'b0";
};

// The pins of a connector, which no config can move.
struct Link {
  std::array<config::Lane, 4> lanes;
  bool minus_legs = false;
};

// One pin of a chip, or one bus of pins, as one config makes it.
struct Signal {
  Port port;
  Need need = Need::never;
  std::string role;     // its name in board files, if that is not its own
  std::string aliases;  // further names for it there and in configs, separated by spaces
  int idle = 0;         // what an input with no pin reads
  family::Pin pad;      // each bit's use, pull and drive
  Driver driver;
  std::optional<Link> link;
  std::string pin_meaning;              // for the top's port, if it differs from the core's
  bool pin_floats = false;              // the top does not always drive it
  std::string advice;                   // for whoever wires it
  std::optional<Diagnostic> if_absent;  // a warning

  [[nodiscard]] const std::string& key() const { return role.empty() ? port.name : role; }
  [[nodiscard]] Port top_port() const;
};

// By its key or its own name; null if there is none.
const Signal* find_signal(const std::vector<Signal>& signals, std::string_view name);

// The ports of the signals, and then `others`.
std::vector<Port> ports_of(const std::vector<Signal>& signals,
                           const std::vector<Port>& others = {});

// What an input of the core reads when nothing is wired to it, as Verilog.
std::string idle_level(const std::vector<Signal>& signals, const Port& port);

// VSYNC, HSYNC and DE outside the pulses and the picture, as Verilog.
std::string idle_control(const config::Mode& mode);

// The rows that several chips have.
Port reset_port();
Signal system_clock();
Port system_clock_port(const config::Config& config);  // with its rate
Signal i2c_clock(Port port, Need need);
Signal i2c_data(Port port, Need need);
Signal open_drain(Signal signal, Driver driver);
// tmds_p and, where the board needs it, tmds_n.
std::vector<Signal> link_outputs(const config::Board& board);

}  // namespace tfpgen::chip
