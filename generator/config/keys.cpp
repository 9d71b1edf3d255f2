#include "config/keys.hpp"

#include <algorithm>
#include <cmath>

#include "config/board.hpp"
#include "config/devices.hpp"
#include "config/mode_reader.hpp"
#include "config/names.hpp"
#include "config/part.hpp"
#include "config/signals.hpp"

namespace tfpgen::config {
namespace {

constexpr bool required = true;
constexpr int max_paths = 1000;

Shape line() { return Shape::text(line_rule()); }
Shape identifier() { return Shape::text(identifier_rule()); }
Shape package_pin() { return Shape::text(package_pin_rule()); }
Shape board_reference() { return Shape::text(line_rule(), built_in_board_names()); }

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
       "Your Verilog or SystemVerilog files, relative to the config.", required},
      {"top", identifier(), "The module that makes the picture.", required},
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

Shape device_choice(std::vector<std::string> (*values_of)(const Device&),
                    const std::vector<std::string>& without_pll = {}) {
  std::vector<std::string> all;
  for (const auto& device : supported_devices()) {
    for (const auto& value : values_of(device)) {
      if (std::ranges::count(all, value) == 0) all.push_back(value);
    }
  }
  Shape shape = Shape::choice(all);
  for (const auto& name : without_pll) {
    shape.refusals.emplace_back(name, "has no PLL, and the bit clock needs one");
  }
  return shape;
}

std::vector<Key> pair_keys() {
  return {{"p", package_pin(), "The pin of the true leg.", required},
          {"n", package_pin(), "The pin of the other leg.", required}};
}

Shape lane_shape() {
  auto keys = pair_keys();
  keys.push_back({"invert", Shape::boolean(), "The board wires p to the minus contact."});
  return Shape::record(keys);
}

std::vector<Key> link_keys() {
  return {
      {"lanes", Shape::list(lane_shape(), 3, 3), "The pairs of lanes 0, 1 and 2: blue, green, red.",
       required},
      {"clock", lane_shape(), "The clock pair.", required},
  };
}

Shape milliamps_shape() {
  Shape shape = Shape::choice({"4", "8", "12", "16"});
  for (const auto& one : shape.choices) {
    shape.aliases.insert(shape.aliases.end(), {{one + "ma", one}, {one + " ma", one}});
  }
  return shape;
}

Shape tmds_shape() {
  auto keys = link_keys();
  keys.insert(
      keys.begin(),
      {
          {"drive", Shape::choice({"single_ended", "differential"}),
           "A buffer for each leg, or ECP5's LVCMOS33D on true pairs. Default: single_ended."},
          {"gearing", Shape::choice({"none", "left", "right"}),
           "ECP5: the edge of the die that has all these pins, if it has 4:1 cells. Default: "
           "none."},
          {"milliamps", milliamps_shape(), "ECP5: the drive strength of each leg. Default: 4."},
          {"slew", Shape::choice({"slow", "fast"}),
           "ECP5: the slew rate of each leg; fast needs single_ended. Default: slow."},
      });
  return Shape::record(keys);
}

Shape dvi_input_shape() {
  auto keys = link_keys();
  keys.push_back({"pins", signals_shape(package_pin_rule()),
                  "Default pins for a receiver's bus, mode pins and DDC: signal to pin."});
  return Shape::record(keys);
}

Shape switch_shape() {
  return Shape::either(package_pin(),
                       Shape::record({
                           {"pin", package_pin(), "Its package pin.", required},
                           {"active_low", Shape::boolean(), "Low means lit, or pressed."},
                       }));
}

Key pll_pad_key() {
  return {"pll_pad", Shape::boolean(), "iCE40: the PLL takes over this pin's input path."};
}

Shape oscillator_shape() {
  return Shape::record({{"pin", package_pin(), "The oscillator's package pin.", required},
                        {"mhz", Shape::megahertz(1, 400), "Its rate, in MHz.", required},
                        pll_pad_key()});
}

Shape pin_facts_shape() {
  return Shape::record({
      {"label", Shape::text(word_rule()), "Its name on the board, which a config may use."},
      {"clock", Shape::boolean(), "It reaches a PLL, so it can carry IDCK."},
      {"clock_minus", package_pin(), "The other leg, if this is a differential input's true leg."},
      pll_pad_key(),
  });
}

Shape make_board_shape() {
  return file_shape({
      {"name", Shape::text(word_rule()), "A short name. Default: the file's."},
      {"title", line(), "The name in reports. Default: the short name."},
      {"source", line(), "Where the pin facts come from."},
      {"extends", board_reference(), "A built-in board or a board file that this one changes."},
      {"family", device_choice([](const Device& one) { return std::vector{one.family}; }),
       "The FPGA's family. Default: the device's."},
      {"device",
       device_choice([](const Device& one) { return std::vector{one.name}; },
                     devices_without_pll()),
       "The FPGA as nextpnr names it, such as up5k or 85k.", required},
      {"package",
       device_choice([](const Device& one) { return one.packages; }, packages_without_pll()),
       "The package as nextpnr names it, such as sg48 or CABGA381.", required},
      {"speed", device_choice([](const Device& one) { return one.speeds; }),
       "ECP5's speed grade. Default: the device's slowest."},
      {"oscillator", oscillator_shape(), R"(The reference clock: {"pin": ..., "mhz": ...}.)",
       required},
      {"tmds", tmds_shape(), R"(The DVI output: {"lanes": [...], "clock": ...}.)", required},
      {"dvi_input", dvi_input_shape(), R"(ECP5: a DVI input, as {"lanes": [...], "clock": ...}.)"},
      {"leds", Shape::list(switch_shape(), 0, 64), "The LEDs, bit 0 first."},
      {"buttons", Shape::list(switch_shape(), 0, 64), "The buttons, bit 0 first."},
      {"reset", switch_shape(), "The button that resets the design."},
      {"hot_plug", package_pin(), "A pin that is high while a monitor is plugged in."},
      {"hold_high", Shape::list(package_pin(), 0, 64), "Pins that the design must drive high."},
      {"host", signals_shape(package_pin_rule()), "Default pins for a host: signal to pin."},
      {"host_clock_pair", Shape::record(pair_keys()), "The default pins of a differential IDCK."},
      {"pins", Shape::table(package_pin_rule(), pin_facts_shape()),
       "Further pins that a config may use, and facts about any pin."},
      {"input_voltages", Shape::list(voltage_shape(), 1, 4),
       "The levels that the host's pins can receive. Default: 3.3."},
      {"programmer", Shape::list(line(), 0, 64), "openFPGALoader's arguments."},
  });
}

}  // namespace

const Shape& config_shape() {
  static const Shape shape = make_config_shape();
  return shape;
}

const Shape& board_shape() {
  static const Shape shape = make_board_shape();
  return shape;
}

Shape voltage_shape() {
  Shape shape = Shape::choice({"3.3", "1.8", "1.5", "1.2"});
  for (const auto& volts : shape.choices) {
    shape.aliases.insert(
        shape.aliases.end(),
        {{volts + "v", volts}, {volts + " v", volts}, {{volts[0], 'v', volts[2]}, volts}});
  }
  return shape;
}

int millivolts(const Value& voltage) { return static_cast<int>(std::lround(voltage.number * 1e3)); }

}  // namespace tfpgen::config
