#include "config/real_chip.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/names.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr std::array colour_keys{"blue", "green", "red"};

// Whether the config says of our core what is true of the real chip anyway.
bool agrees_with(const RealChip& chip, const Value& key) {
  const std::map<std::string, std::string> facts{{"part", chip.part},
                                                 {"bus_width", chip.on_both_edges() ? "12" : "24"},
                                                 {"edge", chip.rising ? "rising" : "falling"},
                                                 {"control", "straps"},
                                                 {"deskew", "off"}};
  if (key.key == "part" && key.is("tfp410")) return true;  // the default, which init writes
  return key.is(facts.contains(key.key) ? facts.at(key.key) : "false");
}

}  // namespace

Shape real_chip_shape() {
  const Shape pin = Shape::text(pin_or_label_rule());
  std::vector<Key> keys{{"part", Shape::choice({"tfp410", "sii164"}), "The chip. Default: tfp410."},
                        {"edge", Shape::choice({"rising", "falling"}),
                         "The edge that it is strapped for. Default: rising."},
                        {"idck", pin, "The pin to its clock.", Key::must},
                        {"de", pin, "The pin to its DE.", Key::must},
                        {"hsync", pin, "The pin to its HSYNC.", Key::must},
                        {"vsync", pin, "The pin to its VSYNC.", Key::must},
                        {"data", Shape::list(pin, 12, 12),
                         "If it is strapped for 12 wires: their pins, bit 0 first."}};
  for (const std::string colour : {"red", "green", "blue"}) {
    keys.push_back(
        {colour, Shape::list(pin, 1, 8),
         "The pins to the top bits of " + colour + ", the lowest first; or give \"data\".",
         Key::must, "data"});
  }
  return Shape::record(keys);
}

RealChip read_real_chip(const Value& keys, const std::function<std::string(const Value&)>& claim,
                        Report& report) {
  RealChip chip{.part = keys["part"].usable() ? keys["part"].text : "tfp410",
                .rising = !keys["edge"].is("falling"),
                .idck = claim(keys["idck"]),
                .de = claim(keys["de"]),
                .hsync = claim(keys["hsync"]),
                .vsync = claim(keys["vsync"])};
  for (const Value& pin : keys["data"].children) chip.data.push_back(claim(pin));
  for (std::size_t colour = 0; colour < colour_keys.size(); ++colour) {
    const Value& pins = keys[colour_keys.at(colour)];
    if (!pins.usable()) continue;
    if (keys["data"].given()) {
      report.error(
          pins, Code::conflict,
          fmt::format(R"("{}" is for a chip on 24 wires, and "data" for one on 12)", pins.key),
          "keep one of them; null removes an inherited key");
      continue;
    }
    chip.bits.at(colour) = static_cast<int>(pins.children.size());
    for (const Value& pin : pins.children) chip.data.push_back(claim(pin));
  }
  return chip;
}

void fit_to_real_chip(const Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const RealChip& chip = *config.board->transmitter;
  const auto parts = built_in_parts();
  const Part& part = *std::ranges::find(parts, chip.part, &Part::name);
  const std::string has_chip = fmt::format("{} has a real {}", config.board->name, part.title);
  const std::string other_board = R"(choose a board with "tmds" pins from `tfpgen list boards`)";
  if (config.follows_clock()) {
    const bool is_host = config.source == Source::pins;
    return report.error(root[is_host ? "source" : "part"], Code::not_applicable,
                        has_chip + (is_host ? ", and a host's wires would only pass through"
                                            : ", and no DVI input"),
                        other_board);
  }
  for (const std::string& key :
       words("part datasheet control bus_width edge differential_clock input_voltage "
             "i2c_address_strap start_enabled deskew de_generator hdcp_stub device_id input_format "
             "input_range ycrcb")) {
    if (!root[key].usable() || agrees_with(chip, root[key])) continue;
    report.warn(
        root[key], Code::no_effect,
        fmt::format("{} in place of our core, so {} does nothing", has_chip, root[key].shown()),
        "remove this key, or " + other_board);
  }
  Config plain{.file = config.file,
               .folder = config.folder,
               .given = config.given,
               .name = config.name,
               .part = part,
               .host_format = {.bits = chip.bits},
               .board = config.board,
               .mode = config.mode,
               .monitor = config.monitor,
               .source = config.source,
               .user_source = config.user_source,
               .pins = config.pins,
               .system_clock = config.system_clock,
               .overclock = config.overclock,
               .device_id = part.device_id};
  config = std::move(plain);
}

}  // namespace tfpgen::config
