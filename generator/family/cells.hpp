// What the cells of each family mean in a netlist, under Yosys's names and nextpnr's.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::family {

// A net of a netlist. 0 and 1 are the constants.
using Bit = long;

struct Connection {
  std::string port;
  Bit bit = 0;
  bool is_output = false;
};

struct Cell {
  std::string name;
  std::string type;
  std::map<std::string, std::string, std::less<>> settings;  // parameters and attributes
  std::vector<Connection> connections;                       // one for each bit

  [[nodiscard]] std::string text(std::string_view setting, std::string_view otherwise = "") const;
  [[nodiscard]] long number(std::string_view setting, long otherwise = 0) const;
  [[nodiscard]] const Connection* connection(std::string_view port) const;
};

// The port that is a package pin. It is empty if the cell owns pins that no constraint can name,
// and there is none if the cell reaches no pin.
std::optional<std::string> pad_port(const Cell& cell);

// Where a placed cell's pad is, as nextpnr names the site; empty if it has none.
std::string pad_site(const Cell& cell);

// The site that makes a differential pair with this one; empty unless this is a pair's true leg.
std::string other_leg(std::string_view site);

// Yosys commands that fail if a cell has a pad which is no port of the top module.
std::vector<std::string> stray_pad_assertions(std::string_view family);

bool is_pll(const Cell& cell);

// A clock that a PLL, an oscillator or a hard divider makes.
struct MadeClock {
  std::string reference;  // the port that it follows; empty for an oscillator
  double period = 0;      // in periods of the reference, or in ns
  double phase = 0;       // how late it is, in periods of its own
  std::string feedback;   // the port whose delay from the cell's output a PLL cancels
  double tolerance = 0;   // how much faster an oscillator may run
};
std::optional<MadeClock> made_clock(const Cell& cell, std::string_view output);

// The cell and port that feed a buffer by a wire of their own, which the netlist leaves out.
std::optional<std::pair<std::string, std::string>> wired_source(const Cell& buffer);

// For a buffer of the clock network: the delay in ns that nextpnr's figures leave out.
std::optional<double> buffer_delay(const Cell& cell);

bool is_clock_input(const Cell& cell, std::string_view port);

// Whether a cell with registers on both edges changes this output on the falling one.
bool changes_on_falling_edge(const Cell& cell, std::string_view output);

// The port that sets or clears a register with no clock; empty if there is none.
std::string asynchronous_port(const Cell& cell);

// For a cell that is logic alone, though nextpnr takes it for registers: its longest delay in ns.
std::optional<double> unreported_delay(const Cell& cell);

// Whether neither nextpnr nor tfpgen has true delays for this cell.
bool has_no_delays(const Cell& cell);

// Which way an output can move when an input rises.
struct Sense {
  bool same = true;
  bool opposite = true;
};
Sense sense_of(const Cell& cell, std::string_view input, std::string_view output);

}  // namespace tfpgen::family
