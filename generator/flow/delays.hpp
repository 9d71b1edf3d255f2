#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "flow/netlist.hpp"

namespace tfpgen::flow {

// A routed design as a graph of its cells' pins, with nextpnr's delays in ns. It refers to the
// netlist, which must outlive it.
class Delays {
 public:
  using PinId = std::size_t;

  struct Arc {
    PinId from = 0;
    double least = 0;
    double most = 0;
  };

  struct Pin {
    const Cell* cell = nullptr;
    const family::Connection* connection = nullptr;
    std::vector<Arc> arcs;  // that end here: its net's, or those through its cell's logic
  };

  // A register's output, and the delay from its clock pin.
  struct Launch {
    PinId pin = 0;
    Arc clock;
    bool falling = false;
  };

  // A register's input.
  struct Capture {
    PinId pin = 0;
    PinId clock = 0;
    bool falling = false;
    double setup = 0;
    double hold = 0;
  };

  // Fails as the tool's fault if the SDF text is not of this netlist.
  Delays(const Netlist& routed, std::string_view sdf, const family::Setups& true_setups = {});

  [[nodiscard]] const Netlist& netlist() const { return netlist_; }
  [[nodiscard]] const std::vector<Pin>& pins() const { return pins_; }
  [[nodiscard]] const std::vector<Capture>& captures() const { return captures_; }
  [[nodiscard]] const std::map<PinId, Launch>& launches() const { return launches_; }
  [[nodiscard]] const Pin* find(const Cell& cell, std::string_view port) const;

  // Each pin after all that lead to it. Those in or behind a loop of logic are left out.
  [[nodiscard]] std::vector<PinId> in_order() const;

 private:
  [[nodiscard]] const Cell& cell_named(std::string_view escaped) const;
  [[nodiscard]] PinId pin_named(std::string_view escaped) const;
  void read_cell_line(const Cell& cell, const std::vector<std::string>& fields);
  void lengthen_setups(const family::Setups& true_setups);
  void lend_lut_delays();
  void add_register(const Cell& cell, const family::UntimedRegister& allowed);
  void set_launch_edges();
  void add_unreported_arcs(const Cell& cell, double delay);

  const Netlist& netlist_;
  std::vector<Pin> pins_;
  std::vector<PinId> first_pins_;  // of each cell
  std::vector<Capture> captures_;
  std::map<PinId, Launch> launches_;
};

}  // namespace tfpgen::flow
