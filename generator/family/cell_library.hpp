#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "family/cell.hpp"

namespace tfpgen::family {

struct PadCell {
  std::string type;  // may end in *
  std::string port;  // the package pin; empty if the cell owns pins that no constraint can name
};

// A cell that is a table of four inputs.
struct Lut {
  std::string type;
  std::string table;                  // the parameter
  std::array<std::string, 4> inputs;  // the lowest bit of the table's index first
  std::string output;
};

// What the tools put into the names of nets and cells.
struct Marks {
  std::vector<std::string> made_up;  // by Yosys, which names a thing after its neighbour and a type
  std::string made_up_register;      // the one of those that a register's name has
  std::vector<std::string> buffered;  // by nextpnr, on a net behind a pad or a global buffer
  std::vector<std::string> packed;    // by nextpnr, at the end of a cell's name
  bool lut_names_register = false;    // a register packed behind a LUT takes the LUT's name
};

// A clock that a PLL, an oscillator or a hard divider makes.
struct MadeClock {
  std::string reference;  // the port that it follows; empty for an oscillator
  double period = 0;      // in periods of the reference, or in ns
  double phase = 0;       // how late it is, in periods of its own
  std::string feedback;   // the port whose delay from the cell's output a PLL cancels
  double tolerance = 0;   // how much faster an oscillator may run
};

struct CellPort {
  std::string cell;
  std::string port;
};

// The register in an I/O cell that samples its pin.
struct InputRegister {
  std::string clock;
  std::string data;        // empty if no net leads from the pad
  std::string pad_site{};  // of the pad, if that is another cell and no net leads from it
};

// The register that drives a pin, in its I/O cell.
struct OutputRegister {
  std::string clock;
  std::string pad_site;
};

// A register for which nextpnr has no delays. Its routes are graded with an allowance.
struct UntimedRegister {
  std::string clock;
  std::string inputs;    // how the names of those that it takes on that clock start
  double allowance = 0;  // in ns: for their setup, and from the clock to any output
  std::string more{};    // what else is not graded, as the end of a list
};

// Setup times in ns, by a routed cell's type and its port, less any "_" and number at its end.
using Setups = std::map<std::pair<std::string, std::string>, double>;

// The cell that a netlist must have behind each input.
struct InputBuffer {
  std::string type;
  std::string pad;
  std::string output;
};

// Which way an output can move when an input rises.
struct Sense {
  bool same = true;
  bool opposite = true;
};

// What a family's cells mean in a netlist, under Yosys's names and nextpnr's. A family fills in the
// tables in its constructor.
class CellLibrary {
 public:
  virtual ~CellLibrary() = default;

  std::vector<PadCell> pads;
  std::string pad_output_port;         // of the usual pad cell: what it drives onto its pin
  std::vector<std::string> true_legs;  // how the site of a pair's true leg ends
  Lut lut;                             // Yosys's
  // Those of Yosys's models that simulate far quicker whole than flattened. * matches any text.
  std::vector<std::string> kept_whole;
  Marks marks;
  std::optional<InputBuffer> input_buffer;  // unless nextpnr adds it
  bool adds_untimed_luts = false;  // nextpnr does, once it has looked up each cell's delays

  // The `port` of the cell's row in `pads`; nothing if the cell reaches no pin.
  [[nodiscard]] std::optional<std::string> pad_port(const Cell& cell) const;

  // Where a placed cell's pad is, as nextpnr names the site; empty if it has none.
  [[nodiscard]] std::string pad_site(const Cell& cell) const;

  // The site that makes a differential pair with this one; empty unless this is a pair's true leg.
  [[nodiscard]] std::string other_leg(std::string_view site) const;

  // Yosys commands that fail if a cell has a pad which is no port of the top module.
  [[nodiscard]] std::vector<std::string> stray_pad_assertions() const;

  // A net's name without what nextpnr adds for pads and global buffers.
  [[nodiscard]] std::string plain_net_name(std::string_view name) const;

  [[nodiscard]] Sense sense_of(const Cell& cell, std::string_view input,
                               std::string_view output) const;

  // Of Yosys's netlist. The rest are asked of the routed design.
  [[nodiscard]] virtual bool is_pll(const Cell& cell) const = 0;

  // Null unless the cell is a plain table.
  [[nodiscard]] virtual const Lut* routed_lut(const Cell& cell) const = 0;

  [[nodiscard]] virtual std::optional<MadeClock> made_clock(const Cell& cell,
                                                            std::string_view output) const = 0;

  // For a buffer of the clock network: the delay in ns that nextpnr's figures leave out.
  [[nodiscard]] virtual std::optional<double> buffer_delay(const Cell& cell) const = 0;

  [[nodiscard]] virtual bool is_clock_input(const Cell& cell, std::string_view port) const = 0;

  [[nodiscard]] virtual std::optional<InputRegister> input_register(const Cell& cell) const = 0;

  [[nodiscard]] virtual std::optional<OutputRegister> output_register(const Cell& cell) const = 0;

  [[nodiscard]] virtual std::optional<UntimedRegister> untimed_register(
      const Cell& /*cell*/) const {
    return std::nullopt;
  }

  // The port that sets or clears a register with no clock; empty if there is none.
  [[nodiscard]] virtual std::string asynchronous_port(const Cell& cell) const = 0;

  // Whether neither nextpnr nor tfpgen has true delays for this cell.
  [[nodiscard]] virtual bool has_no_delays(const Cell& cell) const = 0;

  // What feeds a buffer by a wire of its own, which the netlist leaves out.
  [[nodiscard]] virtual std::optional<CellPort> wired_source(const Cell& /*buffer*/) const {
    return std::nullopt;
  }

  // Whether a cell with registers on both edges changes this output on the falling one.
  [[nodiscard]] virtual bool changes_on_falling_edge(const Cell& /*cell*/,
                                                     std::string_view /*output*/) const {
    return false;
  }

  // For a cell that is logic alone, and has no true delays in nextpnr: its longest, in ns.
  [[nodiscard]] virtual std::optional<double> unreported_delay(const Cell& /*cell*/) const {
    return std::nullopt;
  }
};

}  // namespace tfpgen::family
