#include "config/keys.hpp"

#include <fmt/core.h>

#include "config/board_keys.hpp"
#include "config/mode_reader.hpp"
#include "config/names.hpp"
#include "config/part.hpp"
#include "config/signals.hpp"

namespace tfpgen::config {

Shape make_config_shape(const std::vector<const ChipKeys*>& chips,
                        const std::vector<PinKey>& pin_keys) {
  std::vector<std::string> parts;
  for (const auto& part : built_in_parts()) parts.push_back(part.name);
  std::vector<Key> keys{
      {"name", Shape::text(identifier_rule()),
       "The prefix of every module and file. Default: dvi."},
      {"part", Shape::choice(parts),
       fmt::format("The chip to stand in for. Default: {}.", chips.front()->name())},
      {"datasheet", Shape::choice({"corrected", "as-printed"}),
       "Whether to follow the real chip or its datasheet's misprints. Default: corrected."},
      {"control", Shape::choice({"straps", "i2c", "pins"}),
       "What sets the mode: this config (straps), registers (i2c), or ISEL's choice at run time "
       "(pins). Default: straps, or i2c if an address strap is given."},
      {"edge", Shape::choice({"rising", "falling"}),
       "The latching edge; with 12 wires, that of the low half; on a receiver, ODCK's. Default: "
       "rising."},
      {"board", board_reference(),
       "A built-in board or the path of a board file. Without one, only the portable core."},
      {"mode", mode_shape(),
       "A mode's name, a modeline or other timings. Default: the monitor's best, else 640x480@60."},
      {"monitor", Shape::text(line_rule()), "A file with the EDID of the monitor to drive."},
      {"link", Shape::choice({"dvi", "hdmi", "auto"}),
       "DVI, HDMI, or HDMI only while the monitor's EDID asks for it (auto). A receiver with hdmi "
       "or auto takes both. Default: dvi, or hdmi with audio."},
      {"pins", signals_shape(pin_keys, pin_or_label_rule()),
       "Signal to package pin or board label; overrides and extends the board's."},
      {"system_clock_mhz", Shape::megahertz(1, 400),
       "The rate of clk_sys. Default: the board's oscillator, else 25."},
      {"clock_band", Shape::choice({"octave", "wide"}),
       "The pixel clocks that a host or a link may have: about an octave around the mode's, or two "
       "(wide; only on some FPGAs, and with no precedent on hardware). Default: octave."},
      {"overclock", Shape::boolean(), "Allow a PLL output above its rating."},
  };
  for (const KeyGroup& group : key_groups(chips))
    keys.insert(keys.end(), group.keys.begin(), group.keys.end());
  return file_shape(std::move(keys));
}

}  // namespace tfpgen::config
