#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/frequency.hpp"

namespace tfpgen::config {

// What a package pin that the board brings out can do.
struct PinFacts {
  std::string label;          // as printed on the board: "GP12"
  bool clock = false;         // reaches a PLL's input, so it can carry IDCK
  std::string clock_minus;    // the other leg, if this is the true leg of a differential input
  bool pll_pad = false;       // the PLL takes over this pin's input path
  std::string io_standard{};  // empty for whatever its job needs
};

struct Lane {
  std::string p;
  std::string n;        // empty if only `p` is given, for a true pair
  bool invert = false;  // `p` reaches the connector's minus contact
};

// `differential`: one CMOS buffer drives both legs, and `lvds` likewise. `single_ended`: two
// buffers.
enum class Drive { differential, single_ended, lvds };

// An edge of the die that has output cells of 4:1 or more.
enum class GearingEdge { none, left, right, top, bottom };
inline constexpr std::array gearing_edge_names{"none", "left", "right", "top", "bottom"};

// An LED or a button.
struct Switch {
  std::string pin;
  bool active_low = false;
};

// Signal to pin, one bit an entry: "idck", "idck_n", "data[3]", "ctl_a_dk[1]", "bsel_scl".
using PinMap = std::map<std::string, std::string>;

// A DVI connector that the FPGA can receive from.
struct DviInput {
  std::array<Lane, 4> lanes;  // blue, green, red, clock
  PinMap pins;                // defaults for a receiver's bus, mode pins and DDC
};

// A real transmitter, as it is strapped and wired.
struct RealChip {
  std::string part;
  bool rising = true;
  std::string idck;
  std::string de;
  std::string hsync;
  std::string vsync;
  std::vector<std::string> data{};   // the lowest first
  std::array<int, 3> bits{8, 8, 8};  // that reach it of blue, green and red; the others are low

  [[nodiscard]] bool on_both_edges() const {
    return std::ssize(data) != bits[0] + bits[1] + bits[2];
  }
};

// The pins of a serial port, as the FPGA sees them.
struct Uart {
  std::string rx;
  std::string tx;
};

// The pins that reach the output connector's I2C lines, and so the monitor's EDID.
struct Ddc {
  std::string scl;
  std::string sda;
};

struct Board {
  std::string name;
  std::string title;
  std::string file;  // for messages
  std::string family;
  std::string device;  // as nextpnr names it; so are the package and the speed grade
  std::string package;
  std::string speed;
  std::string oscillator_pin;
  Frequency oscillator;
  Drive drive = Drive::single_ended;
  int tmds_milliamps = 4;
  bool tmds_fast_slew = false;
  GearingEdge gearing = GearingEdge::none;  // where the TMDS pins are
  std::array<Lane, 4> lanes;                // blue, green, red, clock
  std::optional<RealChip> transmitter;      // in place of the lanes
  std::optional<DviInput> input;
  std::vector<Switch> leds;
  std::vector<Switch> buttons;
  std::optional<Switch> reset;
  std::optional<std::string> hot_plug;
  std::optional<Ddc> ddc;
  std::optional<Uart> uart;
  std::vector<std::string> hold_high;          // pins that must be driven high for the board to run
  PinMap host;                                 // default pins for a host, with a single-ended IDCK
  std::optional<Lane> host_clock_pair;         // the default for a differential IDCK
  std::map<std::string, PinFacts> pins;        // every pin that the file or a config may name
  std::map<std::string, std::string> signals;  // the names in its constraints file, to their pins
  std::vector<int> input_millivolts;           // what the host's bank can receive
  std::vector<std::string> programmer;         // openFPGALoader's arguments, before the bitstream
};

std::vector<std::string> built_in_board_names();

}  // namespace tfpgen::config
