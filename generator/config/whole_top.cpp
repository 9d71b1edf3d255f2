#include "config/whole_top.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr const char* chip_ports = "idck data scl sda isel";

void refuse_keys(const Reading& reading, const Value& object, std::string_view keys,
                 const std::string& why, const std::string& help = "remove this key") {
  for (const auto& key : words(keys)) {
    const Value& value = object[key];
    if (!value.usable()) continue;
    reading.report.error(value, Code::conflict,
                         fmt::format("{}: {} does not apply, since {}", key, value.shown(), why),
                         help);
  }
}

void ignore_keys(const Reading& reading, std::string_view keys, const std::string& why) {
  for (const auto& key : words(keys)) {
    if (!reading.root[key].usable()) continue;
    reading.report.warn(reading.root[key], Code::no_effect,
                        fmt::format("{} does nothing, since {}", key, why), "remove this key");
  }
}

void read_chip_wiring(const Reading& reading, const Value& ports) {
  if (reading.config.has_hdmi()) {
    refuse_keys(reading, reading.root, "link audio",
                "this top drives a chip, which sends only DVI");
  }
  refuse_keys(reading, ports, "tmds_p tmds_n", R"("idck" makes this a top that drives a chip)",
              R"(give either "idck" or "tmds_p")");
  if (ports["data"].given()) {
    refuse_keys(reading, ports, "r g b rgb", R"("data" gives the chip's data pins)",
                R"(give either "data", or the colours)");
  } else {
    ignore_keys(reading, "host_format low_bits", R"(the source's "ports" have no "data")");
  }
  if (ports["scl"].given() && !reading.root["control"].given())
    reading.config.control = Control::i2c;
}

}  // namespace

void read_whole_top(const Reading& reading) {
  const Value& source = reading.root["source"];
  const Value& ports = source["ports"];
  UserSource& user = reading.config.user_source;
  if (!user.is_whole()) {
    if (ports["idck"].given() || ports["tmds_p"].given()) return;
    const std::string why = "it is a port of a whole top";
    refuse_keys(reading, ports, chip_ports, why, R"(name the chip's clock as "idck" too)");
    return refuse_keys(reading, ports, "tmds_n", why, R"(name "tmds_p" too)");
  }
  refuse_keys(reading, ports, "clk", "a whole top makes its own pixel clock",
              R"(give its oscillator in "clocks", as in {"clk": 12})");
  refuse_keys(reading, ports, "audio audio_left audio_right audio_tick audio_clk",
              "a whole top sends its own sound");
  const std::string own_timing = "a whole top makes its own timing";
  if (source["latency"].given()) refuse_keys(reading, ports, "x y", own_timing);
  refuse_keys(reading, source, "latency offset preset", own_timing);
  ignore_keys(reading, "pins overclock system_clock_mhz hdcp_stub", "a whole top is only checked");
  if (user.drives_chip()) {
    read_chip_wiring(reading, ports);
  } else {
    const std::string why = "this top drives a monitor with no chip between";
    refuse_keys(reading, ports, "r g b rgb de hsync vsync data scl sda isel", why);
    ignore_keys(reading,
                "edge deskew bus_width i2c_address_strap de_generator host_format low_bits", why);
    if (reading.config.link == LinkKind::automatic) {
      refuse_keys(reading, reading.root, "link", "a whole top's bench has no EDID to read",
                  R"(write "hdmi" or "dvi", whichever the top sends with no answer)");
    }
    refuse_keys(reading, reading.root["audio"], "input", "a whole top makes its own sound");
  }
  if (!source["timing"].given()) user.loose = true;
}

}  // namespace tfpgen::config
