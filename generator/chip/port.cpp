#include "chip/port.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "support/text.hpp"

namespace tfpgen::chip {

std::string Port::direction_text() const {
  if (direction == Direction::inout) return "inout";
  return direction == Direction::input ? "input" : "output";
}

std::string Port::range_text() const {
  if (width == 1 && !is_bus) return "";
  return fmt::format("[{}:{}]", lowest_bit + width - 1, lowest_bit);
}

const Port* find_port(const std::vector<Port>& ports, std::string_view name) {
  const auto found = std::ranges::find(ports, name, &Port::name);
  return found == ports.end() ? nullptr : &*found;
}

std::vector<Port> pick(const std::vector<Port>& ports, std::string_view names) {
  std::vector<Port> picked;
  for (const auto& name : words(names)) {
    const Port* port = find_port(ports, name);
    if (port == nullptr) throw std::logic_error("no such port: " + name);
    picked.push_back(*port);
  }
  return picked;
}

std::vector<std::string> port_declarations(const std::vector<Port>& ports) {
  std::size_t longest = 0;
  for (const auto& port : ports) longest = std::max(longest, port.name.size());
  std::vector<std::string> lines;
  lines.reserve(ports.size());
  for (const auto& port : ports) {
    lines.push_back(fmt::format("{:6} wire {:6} {:{}}  // {}", port.direction_text(),
                                port.range_text(), port.name + (&port == &ports.back() ? "" : ","),
                                longest + 1, port.meaning));
  }
  return lines;
}

}  // namespace tfpgen::chip
