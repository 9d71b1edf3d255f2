#include "plan/user_pins.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "config/user_source.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

// Every word of the skeletons that a top is made from, and every port that it may meet.
std::set<std::string> names_in_top(const Design& design) {
  std::string text = "clk_osc clk_sys clk_shift clk_edge reset_button hold_high";
  for (const Resource& one : all_resources()) {
    if (!one.path.ends_with("/top.v.mustache") && !one.path.ends_with("/host.v.mustache")) continue;
    for (const auto& line : split(one.text, '\n')) text += " " + line.substr(0, line.find("//"));
  }
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; }, ' ');
  const auto all = words(text);
  std::set<std::string> names(all.begin(), all.end());
  for (const auto& ports :
       {design.wrapper_ports, chip::ports_of(design.signals, design.core_ports)}) {
    for (const auto& port : ports)
      names.insert({port.name, port.name + "_level", "u_" + port.name});
  }
  return names;
}

}  // namespace

void name_user_ports(Design& design) {
  const auto& source = design.config.user_source;
  if (source.pins.empty() && source.clocks.empty()) return;
  const auto taken = names_in_top(design);
  const auto add = [&](const std::string& port) {
    const bool clashes = taken.contains(port) || port.starts_with("own_");
    design.top_names[port] = clashes ? "own_" + port : port;
  };
  for (const auto& [port, pins] : source.pins) add(port);
  for (const auto& [port, rate] : source.clocks) add(port);
}

chip::Port top_port_of(const Design& design, const source::PinnedPort& port) {
  const auto direction = port.direction == "input"    ? chip::in
                         : port.direction == "output" ? chip::out
                                                      : chip::inout;
  return {design.top_names.at(port.name), direction, port.width, port.name + " of your design"};
}

void add_portable_ports(Design& design) {
  const auto& user = *design.user;
  for (const UserClock& clock : design.user_clocks) {
    design.top_ports.push_back({design.top_names.at(clock.port), chip::in, 1, clock.rate.text()});
  }
  for (const auto& port : user.pinned) design.top_ports.push_back(top_port_of(design, port));
  design.leds.resize(std::min(user.width_of("leds"), config::most_pin_bits));
  design.buttons.resize(user.buttons);
  const auto add = [&](const char* name, chip::Direction direction, std::size_t width,
                       const char* meaning) {
    if (width != 0)
      design.top_ports.push_back({name, direction, static_cast<int>(width), meaning, 0, true});
  };
  add("leds", chip::out, design.leds.size(), "High is lit");
  add("buttons", chip::in, design.buttons.size(), "High is pressed");
}

std::string pin_key(const Design& design, const std::string& signal) {
  for (const auto& [port, name] : design.top_names) {
    if (signal.substr(0, signal.find('[')) == name) return "/source/pins/" + port;
  }
  return design.config.pins.contains(signal) ? "/pins/" + signal : "";
}

}  // namespace tfpgen::plan
