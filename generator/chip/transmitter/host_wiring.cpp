#include "chip/transmitter/host_wiring.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::chip {
namespace {

using config::Shape;

std::string data_bit(int bit) { return fmt::format("data[{}]", bit); }

// False after an error.
bool has_a_host(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const bool on_chip = config.source == config::Source::user ||
                       (config.board && config.source == config::Source::pattern);
  if (!on_chip || config.user_source.is_whole() || root["source"].rejected()) return true;
  for (const char* key : {"host_format", "host_de"}) {
    const config::Value& value = root[key];
    if (!value.usable() || value.is("rgb888") || value.is_true()) continue;
    report.error(value, Code::conflict,
                 fmt::format("{}: {} is about a host's wires, and the source is inside the FPGA",
                             key, value.shown()),
                 R"(write "source": "pins", or remove this key)");
  }
  return false;
}

void read_host_format(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const config::Value& name = root["host_format"];
  config::HostFormat format{.repeats = root["low_bits"].is("repeat")};
  if (name.usable()) {
    format.name = name.text;
    format.bits = {name.text[5] - '0', name.text[4] - '0', name.text[3] - '0'};
  }
  if (!format.is_narrow()) {
    if (!format.repeats || name.rejected()) return;
    return report.warn(root["low_bits"], Code::no_effect,
                       "low_bits does nothing when the host has all 24 wires",
                       R"(add "host_format", or remove this key)");
  }
  if (config.bus_width != 24) {
    return report.error(name, Code::conflict,
                        fmt::format("{} names some of 24 wires, and this bus has {}", name.shown(),
                                    config.bus_width),
                        "remove this key, or use a part and a bus_width with 24 wires");
  }
  config.host_format = format;
  for (int bit = format.wires(); bit < 24; ++bit) {
    if (!config.pins.contains(data_bit(bit))) continue;
    return report.error(root["pins"], Code::conflict,
                        fmt::format("{} has a pin, and {} has only {} wires", data_bit(bit),
                                    name.shown(), format.wires()),
                        "list just those in \"data\", from blue's lowest, with no gaps");
  }
}

void read_host_de(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (!root["host_de"].is("false")) return;
  if (!config.part.has_de_generator) {
    return reading.refuse("host_de", "it has no DE generator to make DE from the syncs",
                          R"(wire DE, or write "part": "tfp410")");
  }
  config.host_de = false;
  if (config.has_i2c() || config.de_generator || root["control"].rejected() ||
      root["de_generator"].rejected())
    return;
  report.error(root["host_de"], Code::conflict,
               "with no DE wire and no I2C, nothing would ever mark a pixel as active",
               R"(add "de_generator": true, or "control": "i2c" for a host that loads it)");
}

// One colour's eight inputs. `colour` is 0 for blue.
std::string colour_inputs(const config::HostFormat& format, int colour, const std::string& vector) {
  const int bits = format.bits.at(colour);
  int top = -1;
  for (int lower = 0; lower <= colour; ++lower) top += format.bits.at(lower);
  std::vector<std::string> parts;
  for (int left = 8; left > 0; left -= bits) {
    if (left < 8 && !format.repeats) return fmt::format("{}, {}'d0", parts.front(), left);
    parts.push_back(fmt::format("{}[{}:{}]", vector, top, top + 1 - std::min(bits, left)));
  }
  return join(parts, ", ");
}

}  // namespace

std::vector<config::Key> host_wiring_keys() {
  return {{"host_format", Shape::choice({"rgb888", "rgb666", "rgb565", "rgb444", "rgb332"}),
           "The bits of a 24-wire bus that the host is wired to. Default: rgb888."},
          {"low_bits", Shape::choice({"zero", "repeat"}),
           "What the other bits read; repeat makes the host's white a full white. Default: zero."},
          {"host_de", Shape::boolean(), "The host has a DE wire. Default: true."}};
}

void read_host_wiring(const config::Reading& reading) {
  if (!has_a_host(reading)) return;
  read_host_format(reading);
  read_host_de(reading);
}

void warn_of_open_wires(const config::Config& config, const std::string& enable,
                        Diagnostics& diagnostics) {
  std::vector<std::string> unnamed;
  for (int bit = 0; bit < config.data_wires(); ++bit) {
    if (!config.pins.contains(data_bit(bit))) unnamed.push_back(data_bit(bit));
  }
  if (!unnamed.empty() && std::ssize(unnamed) < config.data_wires()) {
    diagnostics.warn(
        {config.file, "/pins/data", Code::floating_input,
         fmt::format(
             "no pin is named for {}; each is still an input, and floats unless it is wired",
             join(unnamed, ", ")),
         config.bus_width == 24
             ? R"(for a host with fewer wires, write a "host_format" such as "rgb565" and list )"
               "only its pins; or else name every pin of the bus"
             : "name every pin of the bus"});
  }
  const bool syncs_are_named = config.pins.contains("hsync") && config.pins.contains("vsync");
  if (config.host_de && !config.pins.contains(enable) && (syncs_are_named || config.de_generator)) {
    diagnostics.warn(
        {config.file, "/pins", Code::floating_input,
         fmt::format("no pin is named for {}; it is still an input, and floats unless it is wired",
                     enable),
         config.part.has_de_generator
             ? R"(for a host with no DE, write "host_de": false; or else name its pin)"
             : "name its pin"});
  }
}

int sampled_wires(const config::Config& config) {
  return 5 + (config.host_de ? 1 : 0) + config.data_wires();
}

std::string as_chip_inputs(const config::Config& config, const std::string& vector) {
  const int data = config.data_wires();
  if (data == 24 && config.host_de) return vector;
  std::vector parts{fmt::format("{}[{}:{}]", vector, sampled_wires(config) - 1, data)};
  if (!config.host_de) parts.emplace_back("1'b0");
  if (config.bus_width == 12) {
    parts.push_back(fmt::format("12'd0, {}[11:0]", vector));
  } else {
    parts.push_back(as_data_inputs(config.host_format, vector));
  }
  return join(parts, ", ");
}

std::string as_data_inputs(const config::HostFormat& format, const std::string& vector) {
  return fmt::format("{}, {}, {}", colour_inputs(format, 2, vector),
                     colour_inputs(format, 1, vector), colour_inputs(format, 0, vector));
}

std::string as_red_inputs(const config::Config& config, const std::string& vector) {
  return colour_inputs(config.host_format, 2, vector);
}

std::string host_wiring_text(const config::Config& config) {
  const auto& format = config.host_format;
  std::string text;
  if (format.is_narrow()) {
    text = fmt::format("; {} are wired, as {}, and the low bits {}", format.wires(),
                       upper_case(format.name), format.repeats ? "repeat them" : "are zero");
  }
  return config.host_de ? text : text + "; the host has no DE";
}

int host_millivolts(const config::Config& config) {
  const bool can_receive =
      std::ranges::count(config.board->input_millivolts, config.input_millivolts) > 0;
  return can_receive ? config.input_millivolts : 3300;
}

}  // namespace tfpgen::chip
