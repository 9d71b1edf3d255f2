#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "flow/delays.hpp"
#include "plan/design.hpp"

namespace tfpgen::flow {

// The shortest of each that a clock has, in ns.
struct Waveform {
  double period = 0;
  double high = 0;
  double low = 0;
};

// What a simulation saw, by the name of the net.
using Waveforms = std::map<std::string, Waveform>;

// One clock of a routed design.
struct Domain {
  enum class Kind { planned, oscillator, pll, divided, gated, unknown };

  // An edge can come at offset + n * step, in ns from a rising edge of the root.
  struct Times {
    double offset = 0;
    double step = 0;
    auto operator<=>(const Times&) const = default;
  };

  Kind kind = Kind::unknown;
  std::string name;
  const Cell* maker = nullptr;
  const Domain* root = nullptr;  // clocks with one root are related
  Waveform shortest;
  std::array<std::set<Times>, 2> edges;  // rising, falling
  int registers_from_root = 0;
  bool is_measured = false;
  bool is_late = false;  // as family::Clock has it
  bool may_glitch = false;
  double tolerance = 0;

  [[nodiscard]] double mhz() const { return 1e3 / shortest.period; }
};

// How far apart two edges can be, if nothing delays either.
struct Spacing {
  double least = 0;  // from a launch to the next capture
  bool can_coincide = false;
};

// Nothing if the clocks are unrelated.
std::optional<Spacing> spacing(const Domain& from, bool from_falling, const Domain& to,
                               bool to_falling);

// Finds each clock pin's clock, by following its net back to one of the design's own clocks or to
// an oscillator, through buffers, PLLs, registers and logic.
class ClockTree {
 public:
  struct Arrival {
    const Domain* domain = nullptr;  // null if the pin is not driven
    double latency = 0;
  };

  // `netlist` is Yosys's, which has every name of a net.
  ClockTree(const plan::Design& design, const Netlist& netlist, const Delays& delays,
            const Waveforms& measured);

  Arrival at(Delays::PinId pin);
  [[nodiscard]] const Domain* domain_of_net(const std::string& routed_name);

  // Whether more than one register or clock moves this input.
  bool may_glitch(Delays::PinId pin) { return causes_of(pin).size() > 1; }

  // For each pin, a clock that reaches it through nothing but logic; or null.
  std::vector<const Domain*> clocks_through_logic();

  // The design's own clocks come first, in its order.
  [[nodiscard]] const std::deque<Domain>& domains() const { return domains_; }

 private:
  // One thing that moves a net: a register on an edge of its clock, or a clock that passes through.
  struct Cause {
    const Domain* domain = nullptr;
    std::optional<Delays::PinId> register_output;
    bool inverted = false;  // a register's edge is the falling one; a clock is turned over
    auto operator<=>(const Cause&) const = default;
  };
  using Causes = std::map<Cause, double>;  // with the latency of each

  struct Maker {
    const Cell& cell;
    family::MadeClock clock;
  };

  [[nodiscard]] const Domain* planned(const Delays::Pin& pin) const;
  [[nodiscard]] std::optional<Maker> maker_of(const Delays::Pin& pin) const;
  Arrival at_output(Delays::PinId pin);
  Arrival at_port(const Cell& cell, const std::string& port);
  double lateness(Delays::PinId pin);  // from the edge at the register that makes it
  Arrival from_cell(const Delays::Pin& pin, const Maker& maker);
  Arrival from_fabric(Delays::PinId pin);
  const Causes& causes_of(Delays::PinId pin);
  Domain& add(const Delays::Pin& pin, Domain::Kind kind, double period);

  const plan::Design& design_;
  const Netlist& netlist_;
  const Delays& delays_;
  const Waveforms& measured_;
  std::deque<Domain> domains_;
  std::map<Bit, const Domain*> planned_;
  std::map<Delays::PinId, Arrival> arrivals_;
  std::map<Delays::PinId, Causes> causes_;
};

}  // namespace tfpgen::flow
