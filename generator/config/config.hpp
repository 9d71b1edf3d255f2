#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "config/board.hpp"
#include "config/mode_table.hpp"
#include "config/monitor.hpp"
#include "config/part.hpp"

namespace tfpgen::config {

enum class Control { straps, i2c, pins };
enum class Edge { rising, falling };
enum class Source { pattern, pins, user, link };   // `link` is a receiver's
enum class LinkKind { dvi, hdmi, automatic };      // `automatic` asks the monitor's EDID
enum class RgbRange { automatic, full, limited };  // `automatic` is what a sink assumes

// Stereo PCM on an HDMI link.
struct Audio {
  int rate = 48000;
  bool from_i2s = false;  // and not from the ports
};

// How far a loose timing's line and frame rates may be from the mode's.
inline constexpr double loose_tolerance = 0.02;

// A port of the user's design that goes to pins of the board.
struct UserPins {
  std::vector<std::string> sites;  // lowest bit first; as in `Board::pins` if there is a board
  std::string pull;                // "up", "down" or empty
  std::optional<std::uint32_t> idle;
};

// The user's Verilog. Paths are as the config wrote them, relative to `Config::folder`, with
// wildcards and .f lists expanded.
struct UserSource {
  std::vector<std::string> files;
  std::set<std::string> optional_files;  // those that only a wildcard names
  std::string top;                       // empty if the preset finds it
  std::string top_prefix;                // by which it does
  std::optional<int> latency;            // present if tfpgen makes the timing and gives x and y
  // Our name to theirs or, for an output, to an expression.
  std::map<std::string, std::string> ports;
  std::set<std::string> unused_ports;  // by our names: the module's own are passed over
  // These four are by the module's names.
  std::map<std::string, std::string> inputs;
  std::map<std::string, std::string> preset_inputs;  // for those that are given no other job
  std::map<std::string, UserPins> pins;
  std::map<std::string, Frequency> clocks;
  std::map<std::string, std::variant<std::int64_t, std::string>> parameters;
  std::map<std::string, std::string> defines;
  std::vector<std::string> include_dirs;
  std::vector<std::string> data;  // files that the design reads with $readmemh
  bool by_slang = false;          // Yosys reads the files with read_slang
  bool loose = false;
  std::array<int, 2> offset{};  // of the window that stands in for DE: x and y
  bool offset_is_given = false;

  // A whole top has its own clocks and I/O cells, and drives a chip or a monitor.
  [[nodiscard]] bool drives_chip() const { return ports.contains("idck"); }
  [[nodiscard]] bool is_whole() const { return drives_chip() || ports.contains("tmds_p"); }
};

// How a host lays pixels on a TFP420's bus.
struct InputFormat {
  int code = 0;          // FMT
  bool limited = false;  // RGBF

  [[nodiscard]] bool is_rgb() const { return code < 4; }
  [[nodiscard]] bool is_422() const { return code >= 8; }
  [[nodiscard]] bool has_embedded_syncs() const { return code >= 12; }
  [[nodiscard]] bool one_byte_a_clock() const { return is_422() && code % 4 < 2; }
};

// Which of the chip's 24 data pins a host is wired to: the top bits of each colour.
struct HostFormat {
  std::string name = "rgb888";
  std::array<int, 3> bits{8, 8, 8};  // blue, green, red
  bool repeats = false;              // the other bits repeat those, and are not zero

  [[nodiscard]] int wires() const { return bits[0] + bits[1] + bits[2]; }
  [[nodiscard]] bool is_narrow() const { return wires() < 24; }
};

// The keys of a receiver. `Config::edge` is its OCK_INV.
struct Receiver {
  int pixels_per_clock = 1;
  bool gated_clock = false;
  bool stagger = false;
  bool high_drive = true;
  bool repeater = false;  // the picture goes to the board's DVI output, not to pins
  bool edid = false;      // the board design serves one
  // In place of the one that tfpgen makes from `mode`: one with just these modes, or a display's.
  std::vector<Mode> edid_modes;
  std::optional<Monitor> edid_file;
};

// A config with every default filled in and every rule of the format met.
struct Config {
  std::string file;              // for messages
  std::filesystem::path folder;  // paths in the config start here
  std::set<std::string> given;   // the keys that the file has
  std::string name = "dvi";
  Part part;
  Datasheet datasheet = Datasheet::corrected;
  Control control = Control::straps;
  int bus_width = 24;
  Edge edge = Edge::rising;
  bool differential_clock = false;
  int input_millivolts = 3300;
  bool input_voltage_implied = true;  // the config did not name one
  int i2c_address_strap = 0;
  bool start_enabled = false;
  std::optional<int> deskew;
  bool de_generator = false;
  HostFormat host_format;
  bool host_de = true;
  bool wide_band = false;
  bool hdcp_stub = false;
  std::optional<Board> board;
  Mode mode;
  std::optional<Monitor> monitor;
  Source source = Source::pattern;
  UserSource user_source;
  PinMap pins;  // the config's own entries, each pin spelled as in `Board::pins`
  Frequency system_clock;
  bool overclock = false;
  std::uint16_t device_id = 0;
  InputFormat format;
  bool ycrcb = true;
  bool address_from_a0 = false;  // a TFP420 whose config names no address strap
  Receiver receiver;
  LinkKind link = LinkKind::dvi;
  std::optional<Audio> audio;
  RgbRange rgb_range = RgbRange::automatic;

  [[nodiscard]] bool has_hdmi() const { return link != LinkKind::dvi; }
  [[nodiscard]] bool has_audio_ports() const { return audio && !audio->from_i2s; }
  [[nodiscard]] bool has_real_chip() const { return board && board->transmitter; }
  // Whether each pixel of the picture lasts two clocks.
  [[nodiscard]] bool doubles_pixels() const { return mode.doubled || format.one_byte_a_clock(); }
  [[nodiscard]] bool has_i2c() const {
    return control != Control::straps && !part.registers.empty();
  }
  // Whether the pixel clock comes from outside the FPGA.
  [[nodiscard]] bool follows_clock() const {
    return source == Source::pins || source == Source::link;
  }
  [[nodiscard]] int data_wires() const { return std::min(bus_width, host_format.wires()); }
  [[nodiscard]] bool low_swing() const { return input_millivolts < 3300; }
  [[nodiscard]] int i2c_address() const { return part.i2c_base_address + i2c_address_strap; }
};

}  // namespace tfpgen::config
