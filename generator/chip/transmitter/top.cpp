// A transmitter's <name>_top, on a board or on none.
#include <fmt/core.h>

#include "chip/transmitter/link.hpp"
#include "chip/transmitter/transmitter.hpp"

namespace tfpgen::chip {
namespace {

Module bus_driver(const config::Config& config) {
  return {"bus_driver",
          {{"BUS_WIDTH", std::to_string(config.bus_width)},
           {"RISING", flag(config.edge == config::Edge::rising)}}};
}

// The user's source drives these wires itself.
void wire_samples(const config::Config& config, Top& top) {
  for (const std::string side : {"audio_left", "audio_right"}) {
    top.values["local_wires"].push_back("[23:0] " + side +
                                        (config.follows_clock() ? " = 24'd0" : ""));
    top.feed(side, side);
  }
  top.values["tones"] = config.source == config::Source::pattern;
}

}  // namespace

std::vector<Module> Transmitter::top_modules(const Fitting& fitting) const {
  const auto& config = fitting.config;
  Top top(fitting);
  top.values["parts"] = {{"host", skeleton("host.v")}};
  if (fitting.picture) {
    top.values["on_chip"] = {{"source", fitting.picture->role}, {"top_wire", config.bus_width - 1}};
    for (const char* wire : {"data", "de", "hsync", "vsync"}) {
      top.feed(find_signal(fitting.signals, wire)->port.name, wire);
    }
  }
  if (!config.board) {
    top.feed(bus().clock.port.name, "clk_pixel");
    const int unused_wires = bus().data.port.width - config.bus_width;
    if (unused_wires > 0) top.feed("data", fmt::format("{{{}'d0, data}}", unused_wires));
  }
  if (config.has_audio_ports()) wire_samples(config, top);
  // Under I2C the chip has the hot plug pin, and the EDID reader shares it.
  const std::string& hot_plug = find_signal(fitting.signals, "edge_htplg")->port.name;
  if (!top.has_pin("monitor_present") && config.control == config::Control::i2c)
    top.feed("monitor_present", top.input(hot_plug));
  wire_top(top);
  for (const Port& port : fitting.wrapper_ports) {
    const Port* pin = find_port(fitting.top_ports, port.name);
    if (fitting.picture && config.de_generator && port.name == bus().enable.port.name) {
      top.connect(port, "1'd0");  // so that the picture shows the DE generator at work
      top.ignore("de");
    } else if (port.direction == in) {
      top.connect(port, top.input(port.name));
    } else if (pin != nullptr && pin->direction == out) {
      top.connect(port, port.name);
    } else {
      const Signal* signal = find_signal(fitting.signals, port.name);
      const bool names_a_pin = signal != nullptr && signal->driver.port == port.name;
      const std::string net = names_a_pin ? port.name + "_level" : port.name;
      top.connect_to_wire(port, net);
      if (!top.drive_pins(port)) top.ignore(net);
    }
  }
  std::vector<Module> modules;
  if (fitting.picture) {
    modules = {bus_driver(config)};
    append(modules, inside(config).host_modules);
  }
  if (top.values.value("tones", false)) modules.push_back({"tone"});
  modules.push_back(
      top.finish("templates/chips/common/top.v.mustache", "(ready && tx_enable)", "ready"));
  return modules;
}

std::vector<Port> Transmitter::portable_ports(const config::Config& config) const {
  const Inside chip = inside(config);
  std::vector<Port> ports{
      reset_port(), {"clk_pixel", in, 1, "The pixel clock, " + config.mode.pixel_clock.text()}};
  if (config.has_i2c()) ports.push_back(system_clock_port(config));
  append(ports, pick(ports_of(signals(config), chip.own_ports),
                     chip.control_ports + " tmds0 tmds1 tmds2"));
  append(ports, link_ports(config));
  return ports;
}

std::vector<Module> Transmitter::portable_top(const Fitting& fitting) const {
  auto modules = top_modules(fitting);
  modules.push_back({"startup"});
  return modules;
}

}  // namespace tfpgen::chip
