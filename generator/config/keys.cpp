#include "config/keys.hpp"

#include <algorithm>

#include "config/board_keys.hpp"
#include "config/mode_reader.hpp"
#include "config/names.hpp"
#include "config/part.hpp"
#include "config/signals.hpp"

namespace tfpgen::config {
namespace {

constexpr int max_paths = 1000;

Shape line() { return Shape::text(line_rule()); }
Shape identifier() { return Shape::text(identifier_rule()); }

Shape part_shape() {
  std::vector<std::string> names;
  for (const auto& part : built_in_parts()) names.push_back(part.name);
  return Shape::choice(names);
}

Shape deskew_shape() {
  const int half = std::ranges::max(built_in_parts(), {}, &Part::deskew_bits).no_shift();
  std::vector<std::string> choices{"off"};
  for (int steps = -half; steps < half; ++steps) choices.push_back(std::to_string(steps));
  return Shape::choice(choices, {{"false", "off"}});
}

Shape ports_shape() {
  std::vector<Key> keys;
  for (const std::string port : {"clk", "rst", "rst_n", "r", "g", "b", "de", "hsync", "vsync", "x",
                                 "y", "leds", "buttons"}) {
    keys.push_back({port, identifier(), "Your module's name for " + port + "."});
  }
  return Shape::record(std::move(keys));
}

Shape user_source_shape() {
  return Shape::record({
      {"files", Shape::list(line(), 1, max_paths),
       "Your Verilog or SystemVerilog files, relative to the config.", Key::must},
      {"top", identifier(), "The module that makes the picture.", Key::must},
      {"latency", Shape::integer(0, 64),
       "Clocks from x and y to the colour. If given, tfpgen makes the timing."},
      {"ports", ports_shape(), "Your names for the ports, where they differ from tfpgen's."},
      {"parameters",
       Shape::table(identifier_rule(),
                    Shape::text({.noun = "a number or a text", .numeric = true})),
       "Values for the top module's parameters: whole numbers or texts."},
      {"include_dirs", Shape::list(line(), 0, max_paths), "Folders that `include searches."},
      {"data", Shape::list(line(), 0, max_paths), "Files that the design reads with $readmemh."},
  });
}

}  // namespace

Shape make_config_shape() {
  return file_shape({
      {"name", identifier(), "The prefix of every module and file. Default: dvi."},
      {"part", part_shape(), "The chip to stand in for. Default: tfp410."},
      {"datasheet", Shape::choice({"corrected", "as-printed"}),
       "Whether to follow the real chip or its datasheet's misprints. Default: corrected."},
      {"control", Shape::choice({"straps", "i2c", "pins"}),
       "What sets the mode: this config (straps), registers (i2c), or ISEL's choice at run time "
       "(pins). Default: straps, or i2c if an address strap is given."},
      {"bus_width", Shape::choice({"24", "12"}),
       "24 wires on one clock edge, or 12 on both. Default: 24."},
      {"edge", Shape::choice({"rising", "falling"}),
       "The latching edge; with 12 wires, that of the low half; on a receiver, ODCK's. Default: "
       "rising."},
      {"differential_clock", Shape::boolean(), "IDCK is a pair, which implies low swing."},
      {"input_voltage", voltage_shape(),
       "The host's signal level. Default: 3.3, or 1.8 with a differential clock."},
      {"i2c_address_strap", Shape::integer(0, 7),
       "A[3:1]; the 7-bit address is 0x38 plus this. TFP420: A0, plus 0x20."},
      {"start_enabled", Shape::boolean(), "Under I2C, reset to a live link, not powered down."},
      {"deskew", deskew_shape(),
       "Steps by which the sampling point moves, -4 to 3 (TFP420: -8 to 7); negative is earlier. "
       "Default: off."},
      {"de_generator", Shape::boolean(), "Make DE from the syncs, with values from the mode."},
      {"hdcp_stub", Shape::boolean(),
       "Build the attachment point for a cipher. Default: true on the TFP510 and TFP513."},
      {"board", board_reference(),
       "A built-in board or the path of a board file. Without one, only the portable core."},
      {"mode", mode_shape(), "A mode's name, an X11 modeline or timings. Default: 640x480@60."},
      {"source", Shape::either(Shape::choice({"pattern", "pins"}), user_source_shape()),
       "A test card (pattern), an outside host (pins) or your Verilog. Default: pattern."},
      {"pins", signals_shape(pin_or_label_rule()),
       "Signal to package pin or board label; overrides and extends the board's."},
      {"system_clock_mhz", Shape::megahertz(1, 400),
       "The rate of clk_sys. Default: the board's oscillator, else 25."},
      {"overclock", Shape::boolean(), "Allow a PLL output above its rating."},
      {"device_id", Shape::hex_integer(0xffff), "Overrides the DEV_ID registers."},
      {"input_format", Shape::integer(0, 13),
       "TFP420: the FMT code of the test card and of start_enabled. 0-3: RGB. 4-7: YCrCb 4:4:4. "
       "8-11: 4:2:2. 12, 13: 4:2:2 with embedded syncs. Default: 0."},
      {"input_range", Shape::choice({"full", "limited"}),
       "TFP420: RGBF, likewise. Default: limited with embedded syncs, else full."},
      {"ycrcb", Shape::boolean(),
       "TFP420: build colour conversion and formats 4-13. Default: true."},
      {"pixels_per_clock", Shape::choice({"1", "2"}), "Receivers: PIXS. Default: 1."},
      {"gated_clock", Shape::boolean(), "Receivers: DFO; ODCK stops in blanking."},
      {"stagger", Shape::boolean(), "Receivers: STAG; even and odd pixels change apart."},
      {"drive_strength", Shape::choice({"high", "low"}), "Receivers: ST. Default: high."},
      {"sink", Shape::choice({"pins", "repeater"}),
       "Receivers: the picture goes to header pins, or to the board's DVI output. Default: pins."},
      {"edid", Shape::boolean(),
       "Receivers: serve an EDID. Default: true if the board's input has DDC pins."},
  });
}

}  // namespace tfpgen::config
