#include "config/board_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "config/board.hpp"
#include "config/names.hpp"
#include "config/real_chip.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

Shape pin_or_label() { return Shape::text(pin_or_label_rule()); }

using Families = std::vector<Family>;
using Texts = std::vector<std::string>;

Shape family_choice(const Families& families) {
  Texts names;
  for (const auto& family : families) names.push_back(family.name);
  return Shape::choice(names);
}

Shape device_choice(const Families& families, Texts (*values_of)(const Device&),
                    Texts Family::*without_pll = nullptr) {
  Texts all;
  Shape::Aliases refusals;
  for (const auto& family : families) {
    for (const auto& device : family.devices) {
      for (const auto& value : values_of(device)) {
        if (std::ranges::count(all, value) == 0) all.push_back(value);
      }
    }
    if (without_pll == nullptr) continue;
    for (const auto& name : family.*without_pll) {
      refusals.emplace_back(name, "has no PLL, and the bit clock needs one");
    }
  }
  Shape shape = Shape::choice(all);
  shape.refusals = refusals;
  return shape;
}

// "a or b", of the families that have something to say.
std::string each_family(const Families& families,
                        const std::function<std::string(const Family&)>& text_of) {
  Texts texts;
  for (const auto& family : families) texts.push_back(text_of(family));
  std::erase(texts, "");
  return join(texts, " or ");
}

// A description that starts with the families that take the key.
std::string only_for(const Families& families, BoardKey key, const std::string& description) {
  const auto taker = [&](const Family& one) {
    return one.board_keys.contains(key) ? one.title : "";
  };
  return each_family(families, taker) + ": " + description;
}

std::vector<Key> pair_keys() {
  return {{"p", pin_or_label(), "The pin of the true leg.", Key::must},
          {"n", pin_or_label(), "The pin of the other leg. A true pair of the FPGA's needs none."}};
}

Shape lane_shape() {
  auto keys = pair_keys();
  keys.push_back({"invert", Shape::boolean(), "The board wires p to the minus contact."});
  return Shape::record(keys);
}

std::vector<Key> link_keys() {
  return {
      {"lanes", Shape::list(lane_shape(), 3, 3), "The pairs of lanes 0, 1 and 2: blue, green, red.",
       Key::must},
      {"clock", lane_shape(), "The clock pair.", Key::must},
  };
}

Shape milliamps_shape() {
  Shape shape = Shape::choice({"4", "8", "12", "16"});
  for (const auto& one : shape.choices) {
    shape.aliases.insert(shape.aliases.end(), {{one + "ma", one}, {one + " ma", one}});
  }
  return shape;
}

Shape tmds_shape(const Families& families) {
  const std::string pair_buffers = each_family(families, [](const Family& one) {
    return one.board_keys.contains(BoardKey::drive) ? one.title + "'s " + one.pair_buffer : "";
  });
  auto keys = link_keys();
  keys.insert(
      keys.begin(),
      {
          {"drive", Shape::choice({"single_ended", "differential", "lvds"}),
           "A buffer for each leg, " + pair_buffers + " on true pairs, or a true LVDS driver."},
          {"gearing", Shape::choice({gearing_edge_names.begin(), gearing_edge_names.end()}),
           "The edge of the die that has all these pins, if it has 4:1 or 10:1 cells. Default: "
           "none."},
          {"milliamps", milliamps_shape(),
           only_for(families, BoardKey::milliamps, "the drive strength of each leg. Default: 4.")},
          {"slew", Shape::choice({"slow", "fast"}),
           only_for(families, BoardKey::slew,
                    "the slew rate of each leg; fast needs single_ended. Default: slow.")},
      });
  return Shape::record(keys);
}

Shape dvi_input_shape(const std::vector<PinKey>& pin_keys) {
  auto keys = link_keys();
  keys.push_back({"pins", signals_shape(pin_keys, pin_or_label_rule()),
                  "Default pins for a receiver's bus, mode pins and DDC: signal to pin."});
  return Shape::record(keys);
}

Shape switch_shape() {
  return Shape::either(pin_or_label(),
                       Shape::record({
                           {"pin", pin_or_label(), "Its package pin.", Key::must},
                           {"active_low", Shape::boolean(), "Low means lit, or pressed."},
                       }));
}

Key pll_pad_key(const Families& families) {
  return {"pll_pad", Shape::boolean(),
          only_for(families, BoardKey::pll_pad, "the PLL takes over this pin's input path.")};
}

Shape oscillator_shape(const Families& families) {
  return Shape::record({{"pin", pin_or_label(), "The oscillator's package pin.", Key::must},
                        {"mhz", Shape::megahertz(1, 400), "Its rate, in MHz.", Key::must},
                        pll_pad_key(families)});
}

Shape standard_choice(const Families& families) {
  Texts names;
  for (const auto& family : families) {
    for (const auto& standard : family.io_standards) {
      if (std::ranges::count(names, standard.first) == 0) names.push_back(standard.first);
    }
  }
  return Shape::choice(names);
}

Shape pin_facts_shape(const Families& families) {
  return Shape::record({
      {"label", Shape::text(word_rule()), "Its name on the board, which a config may use."},
      {"clock", Shape::boolean(), "It reaches a PLL, so it can carry IDCK."},
      {"clock_minus", pin_or_label(), "The other leg, if this is a differential input's true leg."},
      pll_pad_key(families),
      {"io_standard", standard_choice(families),
       only_for(families, BoardKey::io_standard, "its standard, if its bank is not at 3.3 V.")},
  });
}

}  // namespace

Shape make_board_shape(const Families& families, const std::vector<PinKey>& pin_keys) {
  const std::string graded = each_family(families, [](const Family& one) {
    return one.devices.front().speeds.empty() ? "" : one.title + "'s";
  });
  return file_shape({
      {"name", Shape::text(word_rule()), "A short name. Default: the file's."},
      {"title", Shape::text(line_rule()), "The name in reports. Default: the short name."},
      {"source", Shape::text(line_rule()), "Where the pin facts come from."},
      {"extends", board_reference(), "A built-in board or a board file that this one changes."},
      {"constraints", Shape::text(line_rule()),
       "The maker's pin constraints file, whose signal names become labels."},
      {"family", family_choice(families), "The FPGA's family. Default: the device's."},
      {"device",
       device_choice(
           families, [](const Device& one) { return Texts{one.name}; },
           &Family::devices_without_pll),
       fmt::format("The FPGA as nextpnr names it, such as {}. A maker's part number is read too.",
                   each_family(families, &Family::example_device)),
       Key::must},
      {"package",
       device_choice(
           families, [](const Device& one) { return one.packages; }, &Family::packages_without_pll),
       fmt::format("The package as nextpnr names it, such as {}.",
                   each_family(families, &Family::example_package)),
       Key::must},
      {"speed", device_choice(families, [](const Device& one) { return one.speeds; }),
       graded + " speed grade. Default: the device's slowest."},
      {"oscillator", oscillator_shape(families),
       R"(The reference clock: {"pin": ..., "mhz": ...}.)", Key::must},
      {"tmds", tmds_shape(families), R"(The DVI output: {"lanes": [...], "clock": ...}.)",
       Key::must, "transmitter"},
      {"transmitter", real_chip_shape(),
       "A real chip that makes the DVI output, in place of tmds."},
      {"dvi_input", dvi_input_shape(pin_keys),
       only_for(families, BoardKey::dvi_input,
                R"(a DVI input, as {"lanes": [...], "clock": ...}.)")},
      {"leds", Shape::list(switch_shape(), 0, 64), "The LEDs, bit 0 first."},
      {"buttons", Shape::list(switch_shape(), 0, 64), "The buttons, bit 0 first."},
      {"reset", switch_shape(), "The button that resets the design."},
      {"hot_plug", pin_or_label(), "A pin that is high while a monitor is plugged in."},
      {"ddc",
       Shape::record({{"scl", pin_or_label(), "The clock.", Key::must},
                      {"sda", pin_or_label(), "The data.", Key::must}}),
       "The pins that reach the DVI output's I2C lines, and so the monitor's EDID."},
      {"uart",
       Shape::record({{"rx", pin_or_label(), "Into the FPGA.", Key::must},
                      {"tx", pin_or_label(), "Out of it.", Key::must}}),
       "The board's serial port. Its pins get the labels UART_RX and UART_TX."},
      {"hold_high", Shape::list(pin_or_label(), 0, 64), "Pins that the design must drive high."},
      {"host", signals_shape(pin_keys, pin_or_label_rule()),
       "Default pins for a host: signal to pin."},
      {"host_clock_pair", Shape::record(pair_keys()), "The default pins of a differential IDCK."},
      {"pins", Shape::table(package_pin_rule(), pin_facts_shape(families)),
       "Further pins that a config may use, and facts about any pin."},
      {"input_voltages", Shape::list(voltage_shape(), 1, 4),
       "The levels that the host's pins can receive. Default: 3.3."},
      {"programmer", Shape::list(Shape::text(line_rule()), 0, 64), "openFPGALoader's arguments."},
  });
}

Shape board_reference() { return Shape::text(line_rule(), built_in_board_names()); }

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
